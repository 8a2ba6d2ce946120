// Files that go to a dashboard inside its XML: those of tests, notes and uploads.
import { strip } from '../../host/bytes.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { UsageError } from '../../language/errors.ts';
import type { Measurement } from '../annotations.ts';
import type { TestResult } from '../results.ts';
import type { DeclaredTest } from '../suite.ts';
import { xmlText } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';

function base64Of({ host }: Dashboard, path: string): string {
  return Buffer.from(host.files.read(path), 'latin1').toString('base64');
}

function remarkFor(name: string, text: string): object {
  return { '@name': xmlText(name), '@type': 'text/string', Value: xmlText(text) };
}

/** CDash shows an image in place, and offers any other file as an archive. */
function fileMeasurement(dashboard: Dashboard, test: DeclaredTest, { name, type, value }: Measurement): object {
  const { files, paths, tasks } = dashboard.host;
  const path = paths.resolve(paths.resolve(test.directory, test.workingDirectory), strip(value));
  if (!files.isFile(path)) return remarkFor(name, `There is no file ${path}`);
  if (type !== 'file')
    return { '@name': xmlText(name), '@type': xmlText(type), '@encoding': 'base64', Value: base64Of(dashboard, path) };
  const archive = `${dashboard.tree.directory}/Testing/Temporary/attachment.tar.gz`;
  const failure = tasks.perform({
    kind: 'pack',
    archive,
    directory: directoryOf(path),
    paths: [nameOf(path)],
    format: 'paxr',
    compression: 'gzip',
  });
  if (failure) return remarkFor(name, failure.message);
  const Value = base64Of(dashboard, archive);
  files.remove(archive);
  return {
    '@name': xmlText(name),
    '@encoding': 'base64',
    '@compression': 'tar/gzip',
    '@filename': xmlText(nameOf(path)),
    '@type': 'file',
    Value,
  };
}

export function printedMeasurement(dashboard: Dashboard, test: DeclaredTest, measurement: Measurement): object {
  if (measurement.isFile) return fileMeasurement(dashboard, test, measurement);
  return { '@type': xmlText(measurement.type), '@name': xmlText(measurement.name), Value: xmlText(measurement.value) };
}

export function attachedFiles(dashboard: Dashboard, { test, outcome }: TestResult): object[] {
  const onFailure = outcome === 'passed' ? [] : test.properties.list('ATTACHED_FILES_ON_FAIL');
  return [...test.properties.list('ATTACHED_FILES'), ...onFailure].map((value) =>
    fileMeasurement(dashboard, test, { name: 'Attached File', type: 'file', value, isFile: true }),
  );
}

export function requireFiles({ host }: Dashboard, paths: readonly string[], purpose: string): void {
  const missing = paths.find((path) => !host.files.isFile(path));
  if (missing !== undefined) throw new UsageError(`This file ${purpose} does not exist:\n  ${missing}`);
}

export function writeNotes(dashboard: Dashboard, paths: readonly string[]): void {
  if (paths.length === 0) return;
  requireFiles(dashboard, paths, 'of notes');
  const { files, clock } = dashboard.host;
  const Note = paths.map((path) => ({
    '@Name': xmlText(path),
    Time: Math.floor(clock.now() / 1000),
    DateTime: new Date(clock.now()).toUTCString(),
    Text: xmlText(files.read(path)),
  }));
  dashboard.write('Notes', { Notes: { Note } });
}

export function writeUploads(dashboard: Dashboard, paths: readonly string[]): void {
  requireFiles(dashboard, paths, 'to upload');
  const File = paths.map((path) => ({
    '@filename': xmlText(path),
    Content: { '@encoding': 'base64', '#text': base64Of(dashboard, path) },
  }));
  dashboard.write('Upload', { Upload: { Time: Math.floor(dashboard.host.clock.now() / 1000), File } });
}
