// What the ctest_*() commands of one script share, and the settings that they take from its variables.
import { quoteForSh } from '../../host/sh-quoting.ts';
import { CommandError, UsageError } from '../../language/errors.ts';
import type { Keywords, ParsedArguments, Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { Dashboard, type Say, type Tag, type Tree } from '../../testing/dashboard/dashboard.ts';

/** Each setting of DartConfiguration.tcl, and the variable that stands for it in a script. */
const settingVariables = {
  SourceDirectory: 'CTEST_SOURCE_DIRECTORY',
  Site: 'CTEST_SITE',
  BuildName: 'CTEST_BUILD_NAME',
  ChangeId: 'CTEST_CHANGE_ID',
  NightlyStartTime: 'CTEST_NIGHTLY_START_TIME',
  TimeOut: 'CTEST_TEST_TIMEOUT',
  CoverageCommand: 'CTEST_COVERAGE_COMMAND',
  CoverageExtraFlags: 'CTEST_COVERAGE_EXTRA_FLAGS',
  MemoryCheckCommand: 'CTEST_MEMORYCHECK_COMMAND',
  MemoryCheckCommandOptions: 'CTEST_MEMORYCHECK_COMMAND_OPTIONS',
  MemoryCheckSanitizerOptions: 'CTEST_MEMORYCHECK_SANITIZER_OPTIONS',
  MemoryCheckSuppressionFile: 'CTEST_MEMORYCHECK_SUPPRESSIONS_FILE',
  MemoryCheckType: 'CTEST_MEMORYCHECK_TYPE',
  SubmitURL: 'CTEST_SUBMIT_URL',
  DropMethod: 'CTEST_DROP_METHOD',
  DropSite: 'CTEST_DROP_SITE',
  DropLocation: 'CTEST_DROP_LOCATION',
  SubmitInactivityTimeout: 'CTEST_SUBMIT_INACTIVITY_TIMEOUT',
  TLSVerify: 'CTEST_TLS_VERIFY',
  TLSVersion: 'CTEST_TLS_VERSION',
  CurlOptions: 'CTEST_CURL_OPTIONS',
  DropSiteUser: 'CTEST_DROP_SITE_USER',
  DropSitePassword: 'CTEST_DROP_SITE_PASSWORD',
  LabelsForSubprojects: 'CTEST_LABELS_FOR_SUBPROJECTS',
  UseLaunchers: 'CTEST_USE_LAUNCHERS',
  UpdateCommand: 'CTEST_UPDATE_COMMAND',
  UpdateOptions: 'CTEST_UPDATE_OPTIONS',
  UpdateType: 'CTEST_UPDATE_TYPE',
  UpdateVersionOnly: 'CTEST_UPDATE_VERSION_ONLY',
  UpdateVersionOverride: 'CTEST_UPDATE_VERSION_OVERRIDE',
  GITCommand: 'CTEST_GIT_COMMAND',
  GITInitSubmodules: 'CTEST_GIT_INIT_SUBMODULES',
  GITUpdateCustom: 'CTEST_GIT_UPDATE_CUSTOM',
  GITUpdateOptions: 'CTEST_GIT_UPDATE_OPTIONS',
};

/** The keywords that every step has. */
export const commonKeywords = {
  BUILD: 'value',
  APPEND: 'flag',
  QUIET: 'flag',
  RETURN_VALUE: 'value',
  CAPTURE_CMAKE_ERROR: 'value',
} as const;

export interface CommonOptions {
  readonly BUILD?: string;
  readonly APPEND?: boolean;
  readonly QUIET?: boolean;
  readonly RETURN_VALUE?: string;
  readonly CAPTURE_CMAKE_ERROR?: string;
}

export interface ScriptChoices {
  /** Steps are silent but for errors, unless this is set. */
  readonly isVerbose: boolean;
  /** Those of the command line that every ctest_test() gets too, such as -j. */
  readonly testArguments: readonly string[];
  readonly headers: readonly string[];
  /** Shows what configuring and building print. */
  readonly showsOutput: boolean;
  readonly notes: readonly string[];
}

export interface StepOutcome {
  /** For RETURN_VALUE. */
  readonly code: number;
  readonly isError: boolean;
}

export function outcomeOf(code: number): StepOutcome {
  return { code, isError: code !== 0 };
}

export type ScriptCommand = (state: ScriptState, args: readonly string[]) => void;

export class ScriptState {
  tag: Tag | undefined;
  /** A step has failed. The script goes on, and fails at its end. */
  hasFailed = false;

  constructor(
    readonly engine: Engine,
    readonly choices: ScriptChoices,
  ) {}

  absolute(path: string): string {
    const { host } = this.engine;
    return host.paths.resolve(host.workingDirectory, path);
  }

  /** The folder that a keyword names, or else a variable. */
  folder(given: string | undefined, variable: string): string {
    const path = given ?? this.engine.variables.get(variable);
    if (!path) throw new CommandError(`Set ${variable} first.`);
    return this.absolute(path);
  }

  tree(directory: string, settings: Tree['settings'] = {}): Tree {
    const { variables } = this.engine;
    const stated = Object.entries(settingVariables).map(([name, variable]) => [name, variables.get(variable)]);
    const names = variables.names().filter((name) => name.startsWith('CTEST_'));
    return {
      directory,
      configuration: variables.text('CTEST_CONFIGURATION_TYPE'),
      settings: Object.fromEntries([...stated, ...Object.entries(settings)].filter(([, value]) => value !== undefined)),
      variables: Object.fromEntries(names.map((name) => [name, variables.get(name)])),
    };
  }

  dashboard(options: CommonOptions, settings: Tree['settings'] = {}): Dashboard {
    const { host, reporter, project } = this.engine;
    if (!this.tag) throw new CommandError('Call ctest_start() first.');
    const directory = this.folder(options.BUILD, 'CTEST_BINARY_DIRECTORY');
    const say: Say = (text, stream = 'stdout') => {
      if (stream === 'stderr' || this.choices.isVerbose) reporter.write(stream, text);
    };
    const flag = (isSet: boolean | undefined): string | undefined => (isSet ? 'true' : undefined);
    const tree = this.tree(directory, {
      ...settings,
      SubProject: project.properties.get('SubProject'),
      SubProjectLabels: project.properties.get('SubProjectLabels'),
      Append: flag(options.APPEND),
      Quiet: flag(options.QUIET),
      ShowsOutput: flag(this.choices.showsOutput),
    });
    return new Dashboard(host, tree, this.tag, say);
  }

  /** With CAPTURE_CMAKE_ERROR, nothing that goes wrong in the step fails the script, not even a wrong argument. */
  perform<const Declared extends Keywords>(
    signature: Signature<Declared>,
    args: readonly string[],
    step: (options: ParsedArguments<Declared>) => StepOutcome,
  ): void {
    const { variables, reporter } = this.engine;
    const { RETURN_VALUE, CAPTURE_CMAKE_ERROR } = signature.parse(args) as CommonOptions;
    let outcome = outcomeOf(-1);
    try {
      const options = signature.parseKnown(args);
      if (options.seen.filter((keyword) => keyword === 'RETURN_VALUE').length > 1)
        throw new CommandError('RETURN_VALUE may be given only once.');
      outcome = step(options);
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof CommandError)) throw error;
      if (!CAPTURE_CMAKE_ERROR) throw new CommandError(error.message);
      reporter.write('stderr', `${error.message}\n`);
    }
    if (RETURN_VALUE) variables.set(RETURN_VALUE, String(outcome.code));
    if (CAPTURE_CMAKE_ERROR) variables.set(CAPTURE_CMAKE_ERROR, outcome.isError ? '-1' : '0');
    else this.hasFailed ||= outcome.isError;
  }

  /** A command as the settings hold it. */
  lineOf(words: readonly string[]): string {
    const forWindows = (word: string): string =>
      `"${word.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + (quote && '\\"'))}"`;
    return words.map(this.engine.host.paths.windows ? forWindows : quoteForSh).join(' ');
  }
}
