// The element Failure of Build.xml: one step of a build, with its command and all that it printed.
import type { Labels } from '../../generators/labels.ts';
import { xmlText } from '../xml.ts';
import { labelsElement, type Dashboard } from './dashboard.ts';
import type { Launch } from './launches.ts';

const outputTypes: Readonly<Record<string, string | undefined>> = {
  EXECUTABLE: 'executable',
  SHARED_LIBRARY: 'shared library',
  MODULE_LIBRARY: 'module library',
  STATIC_LIBRARY: 'static library',
};

export function describeLaunch(dashboard: Dashboard, launch: Launch, labels: Labels): object {
  const { facts, directory } = launch;
  const text = (bytes: string | undefined): string | undefined => bytes && xmlText(bytes);
  const source = facts['--source'] && dashboard.host.paths.resolve(directory, facts['--source']);
  const target = labels[facts['--target-name'] ?? ''];
  // MSVC lists each included file, after this prefix.
  const noise = facts['--filter-prefix'];
  const printed = (output: string): string => {
    const lines = output.replace(/\r?\n$/, '').split(/\r?\n/);
    return xmlText(lines.filter((line) => !noise || !line.startsWith(noise)).join('\n'));
  };
  return {
    Action: {
      TargetName: text(facts['--target-name']),
      Language: text(facts['--language']),
      SourceFile: text(source && dashboard.nameOfSource(source)),
      OutputFile: text(facts['--output']),
      OutputType: source ? 'object file' : outputTypes[facts['--target-type'] ?? ''],
    },
    Command: { WorkingDirectory: xmlText(directory), Argument: launch.command.map(xmlText) },
    Result: { StdOut: printed(launch.stdout), StdErr: printed(launch.stderr), ExitCondition: launch.exitCode },
    Labels: labelsElement([...(target?.labels ?? []), ...(target?.sources?.[source ?? ''] ?? [])]),
  };
}
