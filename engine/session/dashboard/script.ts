// Runs a dashboard script: `mortise-test -S`.
import { ExitPermission } from '../../commands/script/cmake-language.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { EngineListener } from '../../language/diagnostics.ts';
import { CommandError, Exit, FatalError } from '../../language/errors.ts';
import { Reporter } from '../../language/reporter.ts';
import { Signature } from '../../language/signature.ts';
import { createScriptEngine } from '../create-engine.ts';
import { guard } from '../guard.ts';
import { scriptCommands } from './script-commands.ts';
import { ScriptState, type ScriptChoices } from './script-state.ts';

const SCRIPT_FAILED = 255;

export interface ScriptRun extends ScriptChoices {
  /** The file, and after a comma the value of CTEST_SCRIPT_ARG. */
  readonly script: string;
  readonly configuration: string | undefined;
  readonly definitions: ReadonlyMap<string, string>;
}

export interface ScriptEnd {
  /** The one that the script chose, if it did. */
  readonly code: number;
  readonly hasFailed: boolean;
}

const runScriptSignature = new Signature({ NEW_PROCESS: 'flag', RETURN_VALUE: 'value' });

/** Each has variables of its own. With NEW_PROCESS, its changes to the environment end with it too. */
function runOtherScripts(state: ScriptState, args: readonly string[], runScript: (script: string) => ScriptEnd): void {
  const { host, variables } = state.engine;
  const { unparsed: scripts, NEW_PROCESS, RETURN_VALUE } = runScriptSignature.parse(args);
  if (scripts.length === 0) throw new CommandError('The form is ctest_run_script([NEW_PROCESS] <script>...).');
  for (const script of scripts) {
    const outer = host.environment.copy();
    const { code, hasFailed } = runScript(script);
    if (NEW_PROCESS) {
      const names = [...host.environment.entries(), ...outer.entries()].map(([name]) => name);
      for (const name of names) host.environment.set(name, outer.get(name));
    }
    if (RETURN_VALUE) variables.set(RETURN_VALUE, String(code));
    state.hasFailed ||= hasFailed;
  }
}

export function runDashboardScript(host: Host, listener: EngineListener, run: ScriptRun): ScriptEnd {
  const [name = '', argument] = run.script.split(/,(.*)/s);
  const file = host.paths.resolve(host.workingDirectory, name);
  const reporter = new Reporter(listener);
  const engine = createScriptEngine(host, reporter, host.workingDirectory);
  engine.stopsAtFailure = false;
  engine.state(ExitPermission).isGiven = true;
  const state = new ScriptState(engine, run);
  for (const [command, perform] of Object.entries(scriptCommands)) {
    engine.commands.set(command, { run: (_, args) => perform(state, args), expandsItself: false });
  }
  engine.commands.set('ctest_run_script', {
    run: (_, args) => runOtherScripts(state, args, (script) => runDashboardScript(host, listener, { ...run, script })),
    expandsItself: false,
  });
  const variables = {
    CTEST_SCRIPT_DIRECTORY: directoryOf(file),
    CTEST_SCRIPT_NAME: nameOf(file),
    CTEST_SCRIPT_ARG: argument,
    CTEST_EXECUTABLE_NAME: host.installation.testCommand,
    CMAKE_EXECUTABLE_NAME: host.installation.command,
    CTEST_CONFIGURATION_TYPE: run.configuration,
  };
  for (const [variable, value] of [...Object.entries(variables), ...run.definitions])
    engine.variables.set(variable, value);
  let chosenCode: number | undefined;
  const succeeded = guard(reporter, () => {
    if (!host.files.isFile(file)) throw new FatalError(`The script does not exist:\n  ${file}`);
    try {
      // It sets CMAKE_SYSTEM_NAME and its kin.
      engine.runFile(`${host.installation.root}/Modules/CTestScriptMode.cmake`);
      engine.runFile(file);
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      chosenCode = error.exitCode;
    } finally {
      engine.finish();
    }
  });
  const hasFailed = !succeeded || state.hasFailed;
  return { code: chosenCode ?? (hasFailed ? SCRIPT_FAILED : 0), hasFailed };
}
