// The options for configuring a project or running a script.
import { parseAssignment } from '../cache/cache-file.ts';
import { upperCase } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { resolveTypedPath } from '../host/typed-paths.ts';
import { UsageError } from '../language/errors.ts';
import { splitList } from '../language/lists.ts';
import { compileRegex } from '../language/regex.ts';
import { logLevels, type EngineOptions, type TraceOptions } from '../model/options.ts';
import type { Direction } from '../session/choices/history.ts';
import type { CacheEdit, ConfigureRequest, WarningChoices } from '../session/requests.ts';
import { oneOf } from '../session/setting-values.ts';
import { explainOptions, type ExplainChoices } from './explain/options.ts';
import type { Option } from './options.ts';
import { presetKinds } from './presets.ts';

export interface CacheListing {
  readonly advanced: boolean;
  readonly help: boolean;
  readonly filter: RegExp | undefined;
}

type Choices = {
  -readonly [
    Field in 'generator' | 'toolset' | 'platform' | 'projectFile' | 'warnUnused' | 'planChoices' | 'graphviz'
  ]?: ConfigureRequest[Field];
};

export class ConfigureCommand {
  sourceDirectory?: string;
  buildDirectory?: string;
  readonly operands: string[] = [];
  /** Only what was given. */
  readonly choices: Choices = {};
  readonly cacheEdits: CacheEdit[] = [];
  readonly scripts: { readonly file: string; readonly cacheEdits: readonly CacheEdit[] }[] = [];
  fresh = false;
  keepsChoices = false;
  listsChoices = false;
  restores?: Direction;
  warnings: WarningChoices = {};
  options: EngineOptions = {};
  listing?: CacheListing;
  sarifFile?: string;
  /** Nothing is done if this is no older than any file that it lists. */
  stamp?: string;
  isDebugged = false;
  debuggerPipe?: string;
  debuggerLog?: string;
  viewOnly = false;
  findsPackage = false;
  /** Where to write it; "" prints it. */
  systemInformation?: string;
  readonly explain: ExplainChoices = {};
  preset?: string;
  listPresets?: (typeof presetKinds)[number] | 'all';

  constructor(readonly host: Host) {}

  absolute(path: string): string {
    return resolveTypedPath(this.host, path);
  }
}

type ConfigureOption = Option<ConfigureCommand>;

function required(value: string, flag: string): string {
  if (value === '') throw new UsageError(`${flag} must not be given an empty value.`);
  return value;
}

function onlyOnce(flag: string, field: 'toolset' | 'platform' | 'projectFile'): ConfigureOption['apply'] {
  return ({ choices }, value) => {
    if (choices[field] !== undefined) throw new UsageError(`${flag} is given twice, but a build tree has only one.`);
    choices[field] = value;
  };
}

function define(command: ConfigureCommand, text: string): void {
  const assignment = parseAssignment(text);
  if (!assignment?.name) throw new UsageError(`-D must be followed by NAME=VALUE or NAME:TYPE=VALUE, not "${text}".`);
  command.cacheEdits.push({ kind: 'define', ...assignment });
}

function defineToolchain(command: ConfigureCommand, file: string): void {
  // A relative name may also mean a file in the build or source tree, which project() tries.
  const value = command.host.files.isFile(command.absolute(required(file, '--toolchain')))
    ? command.absolute(file)
    : file;
  command.cacheEdits.push({ kind: 'define', name: 'CMAKE_TOOLCHAIN_FILE', type: 'FILEPATH', value });
}

function definePrefix(command: ConfigureCommand, value: string): void {
  if (!command.host.paths.isAbsolute(value))
    throw new UsageError(`--install-prefix needs an absolute path, not "${value}".`);
  command.cacheEdits.push({ kind: 'define', name: 'CMAKE_INSTALL_PREFIX', type: 'PATH', value });
}

function chooseWarning(command: ConfigureCommand, text: string): void {
  const [, negation, error, name] = /^(no-)?(error=)?(.*)$/s.exec(text)!;
  required(name!, '-W');
  if (name !== 'dev' && name !== 'deprecated') return;
  const isOn = negation === undefined;
  // An error is also shown, and what is hidden is no error.
  const shown = error ? (isOn ? { [name]: true } : {}) : { [name]: isOn };
  const fatal = error ? { [`${name}AsErrors`]: isOn } : isOn ? {} : { [`${name}AsErrors`]: false };
  command.warnings = { ...command.warnings, ...shown, ...fatal };
}

function chooseLogLevel(command: ConfigureCommand, text: string): void {
  const logLevel = logLevels.find((level) => level === upperCase(text));
  if (!logLevel) throw new UsageError(`There is no log level "${text}". There are ${logLevels.join(', ')}.`);
  command.options = { ...command.options, logLevel };
}

function setting(change: (value: string) => EngineOptions): ConfigureOption['apply'] {
  return (command, value) => {
    command.options = { ...command.options, ...change(value) };
  };
}

function tracing(
  change: (value: string, command: ConfigureCommand) => Partial<TraceOptions>,
): ConfigureOption['apply'] {
  return (command, value) => {
    const trace = command.options.trace ?? { expand: false, format: 'human', sources: [] };
    command.options = { ...command.options, trace: { ...trace, ...change(value, command) } };
  };
}

function traceFormat(format: string): Partial<TraceOptions> {
  if (format !== 'human' && format !== 'json-v1')
    throw new UsageError(`There is no trace format "${format}". There are human and json-v1.`);
  return format === 'human' ? { format } : { format, expand: true };
}

function listingOption(letters: string): ConfigureOption {
  const isFiltered = letters.startsWith('R');
  return {
    names: [`-L${letters}`],
    value: isFiltered ? '<regex>' : undefined,
    summary: { '': 'List the cache; -LA adds advanced entries, -LH help texts', R: 'The same, for names that match' }[
      letters
    ],
    apply(command, pattern) {
      command.listing = {
        advanced: letters.includes('A'),
        help: letters.includes('H'),
        filter: isFiltered ? compileRegex(pattern) : undefined,
      };
    },
  };
}

const names = (list: string): string[] => splitList(list.replaceAll(',', ';'));
const ignored = (): void => undefined;

// prettier-ignore
export const configureOptions: readonly ConfigureOption[] = [
  { names: ['-S', '-H'], value: '<folder>', summary: 'The sources', apply: (c, path) => (c.sourceDirectory = c.absolute(required(path, '-S'))) },
  { names: ['-B'], value: '<folder>', summary: 'The build tree', apply: (c, path) => (c.buildDirectory = c.absolute(required(path, '-B'))) },
  { names: ['-G'], value: '<generator>', summary: 'The kind of build files to write', apply: (c, name) => (c.choices.generator = required(name, '-G')) },
  { names: ['-T'], value: '<toolset>', summary: 'The toolset, if the generator has toolsets', apply: onlyOnce('-T', 'toolset') },
  { names: ['-A'], value: '<platform>', summary: 'The platform, if the generator has platforms', apply: onlyOnce('-A', 'platform') },
  { names: ['-D'], value: '<name>[:<type>]=<value>', summary: 'Set a cache entry', apply: define },
  { names: ['-U'], value: '<glob>', summary: 'Remove the cache entries that match', apply: (c, pattern) => c.cacheEdits.push({ kind: 'remove', pattern }) },
  { names: ['-C'], value: '<script>', summary: 'Fill the cache from a script first', apply: (c, file) => c.cacheEdits.push({ kind: 'script', file: c.absolute(required(file, '-C')) }) },
  { names: ['-P'], value: '<script>', summary: 'Run a script, with no project', apply: (c, file) => c.scripts.push({ file: c.absolute(required(file, '-P')), cacheEdits: [...c.cacheEdits] }) },
  { names: ['--project-file'], value: '<name>', summary: 'Read files of this name in place of CMakeLists.txt', apply: onlyOnce('--project-file', 'projectFile') },
  { names: ['--toolchain'], value: '<file>', summary: 'Set CMAKE_TOOLCHAIN_FILE', apply: defineToolchain },
  { names: ['--install-prefix'], value: '<folder>', summary: 'Set CMAKE_INSTALL_PREFIX', apply: definePrefix },
  { names: ['--preset'], value: '<name>', summary: 'Use a configure preset', apply: (c, name) => (c.preset = required(name, '--preset')) },
  { names: ['--list-presets'], value: '[<kind>]', summary: 'List the presets', apply: (c, kind) => (c.listPresets = oneOf([...presetKinds, 'all'], kind || 'configure', '--list-presets')) },
  { names: ['--fresh'], summary: 'Start from an empty cache', apply: (c) => (c.fresh = true) },
  { names: ['--keep-choices'], summary: 'Start afresh and keep your choices', apply: (c) => (c.keepsChoices = true) },
  { names: ['--undo-fresh'], summary: 'Go back to the cache from before the last fresh start', apply: (c) => (c.restores = 'undo') },
  { names: ['--redo-fresh'], summary: 'Take back --undo-fresh', apply: (c) => (c.restores = 'redo') },
  { names: ['--choices'], summary: 'Print a -D option for each entry that you have set', apply: (c) => (c.listsChoices = true) },
  ...['', 'A', 'H', 'AH', 'R', 'RA', 'RH', 'RAH'].map(listingOption),
  { names: ['--graphviz'], value: '<file>', summary: 'Also write the graph of targets, for dot', apply: (c, file) => (c.choices.graphviz = c.absolute(required(file, '--graphviz'))) },
  { names: ['--sarif-output'], value: '<file>', summary: 'Also write the diagnostics as SARIF', apply: (c, file) => (c.sarifFile = c.absolute(required(file, '--sarif-output'))) },
  { names: ['--system-information'], value: '[<file>]', summary: 'Describe this system and its compilers', apply: (c, file) => (c.systemInformation = file) },
  { names: ['--find-package'], summary: "Print a package's flags, given -D NAME, COMPILER_ID, LANGUAGE and MODE", apply: (c) => (c.findsPackage = true) },
  { names: ['-N'], summary: 'Only read the cache', apply: (c) => (c.viewOnly = true) },
  { names: ['-W'], value: '<[no-][error=]dev|deprecated>', summary: 'Show, hide or fail on a kind of warning', apply: chooseWarning },
  { names: ['--log-level', '--loglevel'], value: '<level>', summary: 'From ERROR to TRACE', apply: chooseLogLevel },
  { names: ['--log-context'], summary: 'Show CMAKE_MESSAGE_CONTEXT', apply: setting(() => ({ logContext: true })) },
  { names: ['--warn-uninitialized'], summary: 'Warn of variables that are read but never set', apply: setting(() => ({ warnUninitialized: true })) },
  { names: ['--check-system-vars'], summary: 'Also in files outside the project', apply: setting(() => ({ checkSystemVariables: true })) },
  { names: ['--no-warn-unused-cli'], summary: 'Do not warn of unused -D entries', apply: (c) => (c.choices.warnUnused = false) },
  { names: ['--compile-no-warning-as-error'], summary: 'Ignore COMPILE_WARNING_AS_ERROR', apply: (c) => (c.choices.planChoices = { ...c.choices.planChoices, ignoreCompileWarningAsError: true }) },
  { names: ['--link-no-warning-as-error'], summary: 'Ignore LINK_WARNING_AS_ERROR', apply: (c) => (c.choices.planChoices = { ...c.choices.planChoices, ignoreLinkWarningAsError: true }) },
  { names: ['--debug-output'], summary: 'Show where each message comes from', apply: setting(() => ({ debugOutput: true })) },
  { names: ['--debug-trycompile'], summary: 'Keep the files of compiler checks', apply: setting(() => ({ debugTryCompile: true })) },
  { names: ['--debug-find'], summary: 'Show where find commands look', apply: setting(() => ({ debugFind: true })) },
  { names: ['--debug-find-pkg'], value: '<name,...>', summary: 'Only for these packages', apply: setting((list) => ({ debugFindPackages: names(list) })) },
  { names: ['--debug-find-var'], value: '<name,...>', summary: 'Only for these variables', apply: setting((list) => ({ debugFindVariables: names(list) })) },
  { names: ['--trace'], summary: 'Print each command as it runs', apply: tracing(() => ({})) },
  { names: ['--trace-expand'], summary: 'With its variables replaced', apply: tracing(() => ({ expand: true })) },
  { names: ['--trace-format'], value: '<human|json-v1>', summary: 'In this format', apply: tracing(traceFormat) },
  { names: ['--trace-source'], value: '<file>', summary: 'Only those of this file', apply: tracing((file, c) => ({ sources: [...(c.options.trace?.sources ?? []), file] })) },
  { names: ['--trace-redirect'], value: '<file>', summary: 'Into this file', apply: tracing((file, c) => ({ redirect: c.absolute(file) })) },
  { names: ['--debugger'], summary: 'Wait for a debugger, and let it follow the run', apply: (c) => (c.isDebugged = true) },
  { names: ['--debugger-pipe'], value: '<pipe>', summary: 'The socket or named pipe that it connects to', apply: (c, pipe) => (c.debuggerPipe = required(pipe, '--debugger-pipe')) },
  { names: ['--debugger-dap-log'], value: '<file>', summary: 'Write its messages into this file', apply: (c, file) => (c.debuggerLog = c.absolute(required(file, '--debugger-dap-log'))) },
  ...explainOptions,
  { names: ['--unless-current'], value: '<stamp>', apply: (c, file) => (c.stamp = c.absolute(file)) },
  { names: ['--regenerate-during-build', '--warn-unused-vars'], apply: ignored },
];
