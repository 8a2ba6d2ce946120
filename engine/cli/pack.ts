// The command line of `mortise-pack`.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { UsageError } from '../language/errors.ts';
import type { EngineOptions } from '../model/options.ts';
import { packageFormats } from '../packaging/index.ts';
import type { PackageSettings } from '../presets/settings.ts';
import { packageTree } from '../session/packaging.ts';
import { printEvent } from './console.ts';
import { formatOptions, parseOptions, type Grammar, type Option } from './options.ts';
import { Presets } from './presets.ts';
import { questionsHelp } from './questions.ts';

class PackCommand {
  readonly variables = new Map<string, string>();
  configFile?: string;
  isVerbose = false;
  options: EngineOptions = {};
  preset?: string;
  listsPresets = false;
}

function define({ variables }: PackCommand, text: string): void {
  const [name, value] = text.split(/=(.*)/s);
  if (!name || value === undefined) throw new UsageError(`-D must be followed by NAME=VALUE, not "${text}".`);
  variables.set(name, value);
}

const setting = (name: string, value: string, variable: string, summary: string): Option<PackCommand> => ({
  names: [name],
  value,
  summary,
  apply: ({ variables }, text) => variables.set(variable, text),
});

const tracing =
  (expand: boolean): Option<PackCommand>['apply'] =>
  (command) =>
    (command.options = { trace: { expand, format: 'human', sources: [] } });

// prettier-ignore
const grammar: Grammar<PackCommand> = {
  options: [
    setting('-G', '<kind;...>', 'CPACK_GENERATOR', 'The kinds of package to make'),
    setting('-C', '<name;...>', 'CPACK_BUILD_CONFIG', 'The configurations to put in them'),
    setting('-B', '<folder>', 'CPACK_PACKAGE_DIRECTORY', 'Where they go'),
    setting('-P', '<name>', 'CPACK_PACKAGE_NAME', 'Their name'),
    setting('-R', '<version>', 'CPACK_PACKAGE_VERSION', 'Their version'),
    setting('--vendor', '<name>', 'CPACK_PACKAGE_VENDOR', 'Their vendor'),
    { names: ['-D'], value: '<name>=<value>', summary: 'Set any variable', apply: define },
    { names: ['--config'], value: '<file>', summary: 'In place of CPackConfig.cmake; CPackSourceConfig.cmake packs the sources', apply: (c, file) => (c.configFile = file) },
    { names: ['--preset'], value: '<name>', summary: 'Use a package preset', apply: (c, name) => (c.preset = name) },
    { names: ['--list-presets'], summary: 'List the package presets', apply: (c) => (c.listsPresets = true) },
    { names: ['-V', '--verbose', '--debug'], summary: 'Name each file as it is installed', apply: (c) => (c.isVerbose = true) },
    { names: ['--trace'], summary: 'Print each command of the scripts', apply: tracing(false) },
    { names: ['--trace-expand'], summary: 'With its variables replaced', apply: tracing(true) },
  ],
  // Scripts often say "cpack .", since cpack ignores such words.
  operand(_, word) {
    if (word !== '.') print('stderr', `"${word}" is ignored. Run mortise-pack in the build tree, or use --config.\n`);
  },
};

export function packUsage(): string {
  const kinds = [...packageFormats].map(([name, { description }]) => `  ${name.padEnd(28)} = ${description}\n`);
  return `Usage\n\n  mortise-pack [<option>...]\n\nOptions\n\n${formatOptions(grammar.options)}${questionsHelp}\nGenerators\n\n${kinds.join('')}`;
}

function commandOf({ variables, configFile, isVerbose }: PackageSettings): PackCommand {
  return Object.assign(new PackCommand(), { variables: new Map(Object.entries(variables)), configFile, isVerbose });
}

/** Returns the exit code. */
export function runPack(host: Host, args: readonly string[]): number {
  let command = parseOptions(grammar, new PackCommand(), args);
  if (command.listsPresets) {
    new Presets(host).list('package');
    return 0;
  }
  if (command.preset !== undefined) {
    const presets = new Presets(host);
    const preset = presets.select('package', command.preset);
    host.workingDirectory = presets.enter(preset) ?? host.workingDirectory;
    command = parseOptions(grammar, commandOf(presets.library.packageSettings(preset)), args);
  }
  const configFile = host.paths.resolve(host.workingDirectory, command.configFile ?? 'CPackConfig.cmake');
  const hasFile = host.files.isFile(configFile);
  if (!hasFile && (command.configFile !== undefined || !command.variables.has('CPACK_PACKAGE_NAME'))) {
    throw new UsageError(`This does not exist:\n  ${configFile}\nA project writes it with include(CPack).`);
  }
  return packageTree(host, printEvent, { ...command, configFile: hasFile ? configFile : undefined }) ? 0 : 1;
}
