// Configuring a project, or running scripts, from the command line.
import { cacheFileOf, loadCache } from '../cache/cache-file.ts';
import { isCurrent } from '../generators/regeneration.ts';
import type { Host } from '../host/host.ts';
import { restrainOptimizer } from '../host/node/optimizer.ts';
import { print } from '../host/node/standard-streams.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import { UsageError } from '../language/errors.ts';
import { findMatch } from '../language/regex.ts';
import { Reporter } from '../language/reporter.ts';
import { isOn } from '../language/truth.ts';
import { printPackageFlags } from '../session/package-flags.ts';
import type { ConfigureRequest } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import { checkChoiceOptions, printChoices, restoreTree, withChoicesKept } from './choices.ts';
import { ConfigureCommand, configureOptions, type CacheListing } from './configure-options.ts';
import { printEvent } from './console.ts';
import { answerQuestion, configureOnRecord } from './explain/run.ts';
import { generatorsHelp } from './help.ts';
import { knownFindings } from './known-choices.ts';
import { parseOptions, type Grammar } from './options.ts';
import { Presets } from './presets.ts';
import { SarifLog } from './sarif.ts';
import { dumpSystemInformation } from './system-information.ts';

const grammar: Grammar<ConfigureCommand> = {
  options: configureOptions,
  operand: (command, word) => command.operands.push(word),
  // A script reads these from CMAKE_ARGV<n>.
  rest: (command, words) => command.scripts.length > 0 || command.operands.push(...words),
  ignoresUnknown: (command) => command.scripts.length > 0,
};

function folderNamedBy(command: ConfigureCommand, word: string): string {
  const path = command.absolute(word);
  return command.host.files.isFile(path) && /^CMake(?:Cache|Lists)\.txt$/.test(nameOf(path)) ? directoryOf(path) : path;
}

/** Of several, the last that holds a project or a cache. The others are often the rest of an unquoted value. */
function chosenOperand(command: ConfigureCommand): string | undefined {
  const { sourceDirectory, buildDirectory, host } = command;
  const words = command.operands.filter(Boolean);
  if (sourceDirectory) return buildDirectory ? undefined : words.at(-1);
  const isMeant = (word: string): boolean =>
    ['CMakeLists.txt', 'CMakeCache.txt'].some((name) => host.files.isFile(`${folderNamedBy(command, word)}/${name}`));
  return words.findLast(isMeant) ?? words.at(-1);
}

/** A path without -S or -B is whichever of the two is missing; alone, it is a build tree if it has a cache. */
function placeOperands(command: ConfigureCommand): void {
  const { files } = command.host;
  const word = chosenOperand(command);
  const reporter = new Reporter(printEvent);
  for (const extra of command.operands.filter(
    (each, index) => each !== word || index < command.operands.lastIndexOf(each),
  )) {
    reporter.warning(`The argument "${extra}" is ignored, since the folders are given otherwise.`);
  }
  const { sourceDirectory, buildDirectory, preset, listPresets, viewOnly } = command;
  if ([word, sourceDirectory, buildDirectory, preset, listPresets].every((each) => each === undefined) && !viewOnly)
    reporter.warning(
      'No folder is named, so the current one serves for both the sources and the build. Use -S and -B.',
    );
  if (word === undefined) return;
  const path = folderNamedBy(command, word);
  const isBuildTree =
    command.sourceDirectory !== undefined || (!command.buildDirectory && files.isFile(cacheFileOf(path)));
  command[isBuildTree ? 'buildDirectory' : 'sourceDirectory'] = path;
}

/** Those of the sources that are named, or that the named build tree belongs to. */
function presetsOf({ host, sourceDirectory, buildDirectory }: ConfigureCommand): Presets {
  const known =
    sourceDirectory ?? (buildDirectory && loadCache(host.files, buildDirectory)?.value('CMAKE_HOME_DIRECTORY'));
  return new Presets(host, known);
}

function plainRequestOf({
  host,
  sourceDirectory,
  buildDirectory = host.workingDirectory,
}: ConfigureCommand): ConfigureRequest {
  const isExisting = host.files.isFile(cacheFileOf(buildDirectory));
  return { sourceDirectory: sourceDirectory ?? (isExisting ? undefined : host.workingDirectory), buildDirectory };
}

/** The options go on top of what the preset says. */
function requestOf(command: ConfigureCommand): ConfigureRequest {
  const { preset } = command;
  const base = preset === undefined ? plainRequestOf(command) : presetsOf(command).configureRequest(preset, command);
  return {
    ...base,
    warnUnused: base.warnUnused ?? true,
    ...command.choices,
    fresh: command.fresh,
    cacheEdits: [...(base.cacheEdits ?? []), ...command.cacheEdits],
    warnings: { ...base.warnings, ...command.warnings },
    options: { ...base.options, ...command.options },
  };
}

/** Only what depends on who set an entry needs to look beyond the tree's record. */
function withWhatIsKnown(command: ConfigureCommand, request: ConfigureRequest): ConfigureRequest {
  const { host, preset, listsChoices, keepsChoices, explain } = command;
  const isNeeded = preset !== undefined || listsChoices || keepsChoices || explain.asked?.kind === 'why';
  return isNeeded ? { ...request, findings: knownFindings(host, request.buildDirectory) } : request;
}

function printCache({ files }: Host, buildDirectory: string, { advanced, help, filter }: CacheListing): void {
  const entries = (loadCache(files, buildDirectory)?.all() ?? [])
    .filter(({ type }) => type !== 'INTERNAL' && type !== 'STATIC' && type !== 'UNINITIALIZED')
    .filter(
      ({ name, properties }) => (advanced || !isOn(properties.get('ADVANCED'))) && (!filter || findMatch(filter, name)),
    );
  const lines = entries.map(
    (entry) => `${help ? `// ${entry.help}\n` : ''}${entry.name}:${entry.type}=${entry.value}\n${help ? '\n' : ''}`,
  );
  print('stdout', `-- Cache values\n${lines.join('')}`);
}

function runScripts(
  { host, scripts, warnings, options, sarifFile }: ConfigureCommand,
  args: readonly string[],
): number {
  const commandLine = [host.installation.command, ...args];
  const log = new SarifLog();
  let code = 0;
  for (const script of scripts)
    code ||= new Session(host, log.listener).runScript({ ...script, commandLine, warnings, options });
  if (sarifFile) log.write(host, sarifFile);
  return code;
}

function configureAndGenerate({ host, sarifFile }: ConfigureCommand, request: ConfigureRequest): number {
  const log = new SarifLog();
  const session = new Session(host, log.listener);
  const succeeded = session.configure(request) && session.generate();
  const isExported = session.engine?.project.root.variables.isOn('CMAKE_EXPORT_SARIF');
  if (sarifFile || isExported) log.write(host, sarifFile ?? `${request.buildDirectory}/.cmake/sarif/cmake.sarif`);
  return succeeded ? 0 : session.failureCode;
}

function parseCommand(host: Host, args: readonly string[]): ConfigureCommand {
  try {
    return parseOptions(grammar, new ConfigureCommand(host), args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // A bare -G is how people ask which generators there are.
    const advice = args.at(-1) === '-G' ? generatorsHelp(host) : 'CMake Error: "mortise --help" lists the options.';
    throw new UsageError(`${error.message}\n${advice}`);
  }
}

function runCommand(command: ConfigureCommand, args: readonly string[]): number {
  const { host } = command;
  if (command.scripts.length > 0 && command.fresh)
    throw new UsageError('--fresh is for configuring a project, and does not go with -P.');
  checkChoiceOptions(command);
  if (command.scripts.length > 0) return runScripts(command, args);
  if (command.findsPackage) return printPackageFlags(host, printEvent, command.cacheEdits) ? 0 : 1;
  if (command.systemInformation !== undefined) return dumpSystemInformation(command, command.systemInformation);
  if (command.stamp !== undefined && isCurrent(host.files, command.stamp)) return 0;
  placeOperands(command);
  restrainOptimizer();
  if (command.listPresets !== undefined) {
    presetsOf(command).list(command.listPresets);
    return 0;
  }
  const asked = withWhatIsKnown(command, requestOf(command));
  if (command.explain.asked) return answerQuestion(command, asked);
  if (command.listsChoices) return printChoices(command, asked);
  if (command.restores) return restoreTree(host, asked.buildDirectory, command.restores);
  const request = command.keepsChoices ? withChoicesKept(host, asked) : asked;
  const code = command.viewOnly
    ? 0
    : configureOnRecord(command, request, (_, chosen) => configureAndGenerate(command, chosen));
  if (command.listing) printCache(host, request.buildDirectory, command.listing);
  return code;
}

/** Returns the exit code. */
export async function runConfigure(host: Host, args: readonly string[]): Promise<number> {
  const command = parseCommand(host, args);
  const run = (): number => runCommand(command, args);
  return command.isDebugged ? (await import('./debugger/run.ts')).runWithDebugger(command, run) : run();
}
