// Installers for Windows. The standard template is filled in, and makensis compiles it.
import { isAscii, isUtf8, UTF8_BOM } from '../../host/bytes.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { describeStatus, succeeded } from '../../host/processes.ts';
import { FatalError } from '../../language/errors.ts';
import { fillTemplate } from '../../language/template.ts';
import type { PackageFormat, PackageJob, Part } from '../job.ts';
import { removalOf } from './script-text.ts';
import { Sections } from './sections.ts';
import { appearanceCode, shortcutCode } from './settings.ts';

const SHOWN_LOG_LINES = 5;

/** NSIS's own installer does not put it on PATH. */
function findCompiler({ host, variables }: PackageJob): string {
  const name = variables.get('CPACK_NSIS_EXECUTABLE') || 'makensis';
  const roots = ['ProgramFiles(x86)', 'ProgramFiles'].flatMap((variable) => host.environment.get(variable) ?? []);
  const usual = roots.map((root) => host.paths.normalize(`${root}/NSIS/${name}.exe`));
  const found = host.paths.isAbsolute(name) ? name : findProgramOnPath(host, name);
  const program = found ?? usual.find((path) => host.files.isFile(path));
  if (program) return program;
  throw new FatalError(`An NSIS installer needs the program ${name}, which is not on PATH.`);
}

function prepare(job: PackageJob): void {
  job.variables.set('CPACK_INSTALLER_PROGRAM', findCompiler(job));
  if (job.variables.isOn('CPACK_SET_DESTDIR'))
    throw new FatalError('An NSIS installer lets its user choose the folder, so CPACK_SET_DESTDIR must be off.');
}

function contentCode(job: PackageJob, parts: readonly Part[]): Record<string, string[]> {
  if (parts[0]!.components) return new Sections(job, parts).code();
  return {
    CPACK_NSIS_FULL_INSTALL: ['File /r "${INST_DIR}\\*.*"'],
    CPACK_NSIS_DELETE_FILES: removalOf(job.host.files, job.stagingDirectory, '$INSTDIR'),
  };
}

/** A project may have a template of its own in CPACK_MODULE_PATH. */
function filled({ engine, host }: PackageJob, template: string): string {
  const file = engine.findModule(template) ?? `${host.installation.root}/Modules/Internal/CPack/${template}`;
  return fillTemplate(engine, host.files.read(file), { atOnly: true, escapeQuotes: false });
}

function compile({ host, variables, topDirectory }: PackageJob, script: string): void {
  const options = (name: string): string[] =>
    variables.list(name).map((option) => (/^[-/]/.test(option) ? option : `-${option}`));
  const command = [
    variables.text('CPACK_INSTALLER_PROGRAM'),
    ...options('CPACK_NSIS_EXECUTABLE_PRE_ARGUMENTS'),
    script,
    ...options('CPACK_NSIS_EXECUTABLE_POST_ARGUMENTS'),
  ];
  const result = host.processes.run({ commands: [command], stderr: 'stdout' });
  if (succeeded(result)) return;
  const log = `${topDirectory}/NSISOutput.log`;
  host.files.write(log, result.stdout);
  const end = result.stdout.split(/\r?\n/).filter(Boolean).slice(-SHOWN_LOG_LINES);
  throw new FatalError(
    `${command[0]} ${describeStatus(result.statuses[0]!)}:\n  ${end.join('\n  ')}\nAll its output is in\n  ${log}`,
  );
}

function write(job: PackageJob, parts: readonly Part[]): string[] {
  const { variables, topDirectory, host } = job;
  const name = `${job.fileName}.exe`;
  variables.set('CPACK_OUTPUT_FILE_NAME', name);
  const code = { ...appearanceCode(job), ...shortcutCode(job), ...contentCode(job, parts) };
  for (const [variable, lines] of Object.entries(code)) job.setDefault(variable, lines.join('\n'));
  host.files.write(`${topDirectory}/NSIS.InstallOptions.ini`, filled(job, 'NSIS.InstallOptions.ini.in'));
  const script = filled(job, 'NSIS.template.in');
  // Without the mark, makensis reads the script in the machine's code page.
  const needsMark = !isAscii(script) && isUtf8(script) && !script.startsWith(UTF8_BOM);
  host.files.write(`${topDirectory}/project.nsi`, (needsMark ? UTF8_BOM : '') + script);
  compile(job, `${topDirectory}/project.nsi`);
  return [`${topDirectory}/${name}`];
}

export const nsis: PackageFormat = {
  description: 'An installer for Windows, made by makensis',
  componentSwitch: undefined,
  defaults: { CPACK_NSIS_COMPRESSOR: 'lzma', CPACK_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION: 'ON' },
  usesDestdir: false,
  hasTopFolder: false,
  prepare,
  write,
};
