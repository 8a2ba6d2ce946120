// Applies -D, -U, -C, -W, PreLoad.cmake and the environment's defaults to the cache before a run.
import { COMMAND_LINE_HELP, type Cache } from '../cache/cache.ts';
import { expandHome } from '../host/home.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { wildcardToRegex } from '../host/wildcards.ts';
import { FatalError, Halt } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import type { Engine } from '../model/engine.ts';
import { ChoiceRecord } from './choices/record.ts';
import { recordScript } from './choices/recorders.ts';
import type { CacheEdit, WarningChoices } from './requests.ts';

function runInitialCacheScript(engine: Engine, file: string): void {
  if (!engine.host.files.isFile(file)) throw new FatalError(`The initial cache script (-C) does not exist:\n  ${file}`);
  engine.variables.set('CMAKE_CURRENT_LIST_DIR', directoryOf(file));
  if (!engine.runFile(file)) throw new Halt();
}

/** `scriptEngine` makes the engine for a -C script, which shares the cache and nothing else. `record` learns of each edit. */
export function applyCacheEdits(
  { cache, host, reporter }: Pick<Engine, 'cache' | 'host' | 'reporter'>,
  edits: readonly CacheEdit[],
  scriptEngine: () => Engine,
  record = new ChoiceRecord(),
): void {
  // Scripts honour this one too, those of -C included.
  const floor = 'CMAKE_POLICY_VERSION_MINIMUM';
  if (!cache.has(floor) && host.environment.get(floor)) {
    const help = 'The oldest behaviour of CMake that any part of the project gets.';
    cache.set(floor, host.environment.get(floor), 'STRING', help).properties.set('ADVANCED', '1');
  }
  for (const edit of edits) {
    if (edit.kind === 'script') {
      reporter.write('stdout', `loading initial cache file ${edit.file}\n`);
      recordScript({ cache, record }, () => runInitialCacheScript(scriptEngine(), edit.file));
    } else if (edit.kind === 'remove') {
      const pattern = wildcardToRegex(edit.pattern, { crossesSlashes: true });
      for (const { name, type } of cache.all()) if (type !== 'STATIC' && pattern.test(name)) cache.remove(name);
      for (const name of record.choices.keys()) if (pattern.test(name)) record.withdraw(name);
    } else {
      const isPath = edit.type === 'PATH' || edit.type === 'FILEPATH';
      const value = isPath
        ? edit.value
            .split(';')
            .map((path) => host.paths.withForwardSlashes(expandHome(host, path)))
            .join(';')
        : edit.value;
      cache.set(edit.name, value, edit.type, COMMAND_LINE_HELP);
      // -DCMAKE_GENERATOR is another way to say -G.
      if (edit.name !== 'CMAKE_GENERATOR')
        record.choose({ name: edit.name, type: edit.type, value, by: edit.by ?? 'commandLine' });
    }
  }
}

/** A PreLoad.cmake at the top of the sources or of the tree is a -C script that needs no option. */
export function runPreloadScripts(host: Host, directories: readonly string[], scriptEngine: () => Engine): void {
  for (const directory of new Set(directories)) {
    const file = `${directory}/PreLoad.cmake`;
    if (host.files.isFile(file)) runInitialCacheScript(scriptEngine(), file);
  }
}

/** Fills the entries that a new tree lacks from the environment variables of the same name. */
export function adoptEnvironmentDefaults({ host, cache, project }: Engine): void {
  if (cache.has('CMAKE_NUMBER_OF_MAKEFILES')) return;
  const entries = [
    ['CMAKE_TOOLCHAIN_FILE', 'FILEPATH', 'The file that describes the compilers and the target system.'],
    ['CMAKE_TEST_LAUNCHER', 'STRING', 'The command that test programs run under.'],
    ['CMAKE_CROSSCOMPILING_EMULATOR', 'STRING', 'The command that runs programs of the target system.'],
    ['CMAKE_INTERMEDIATE_DIR_STRATEGY', 'STRING', 'How the folders and files of objects are named: FULL or SHORT.'],
    ['CMAKE_AUTOGEN_INTERMEDIATE_DIR_STRATEGY', 'STRING', "How the folders of Qt's tools are named: FULL or SHORT."],
    ['CMAKE_BUILD_TYPE', 'STRING', 'The configuration: Debug, Release, RelWithDebInfo, MinSizeRel...'],
  ] as const;
  for (const [name, type, help] of entries) {
    const value = host.environment.get(name);
    const applies = name !== 'CMAKE_BUILD_TYPE' || !project.generator?.isMultiConfig;
    if (value && applies && !cache.has(name)) cache.set(name, value, type, help);
  }
}

/** Stores the choices that were made, then sets the reporter up from all that are stored. */
export function applyWarningChoices(cache: Cache, reporter: Reporter, choices: WarningChoices = {}): void {
  const store = (name: string, value: boolean | undefined, help: string): void => {
    if (value !== undefined) cache.set(name, value ? 'TRUE' : 'FALSE', 'INTERNAL', help);
  };
  const not = (value: boolean | undefined): boolean | undefined => (value === undefined ? undefined : !value);
  // The choice for developer warnings covers deprecations too, unless those have their own.
  const hasOwn = cache.has('CMAKE_WARN_DEPRECATED') || cache.has('CMAKE_ERROR_DEPRECATED');
  const inherited = hasOwn ? {} : choices;
  store('CMAKE_SUPPRESS_DEVELOPER_WARNINGS', not(choices.dev), 'Hide warnings meant for the authors of the project.');
  store('CMAKE_SUPPRESS_DEVELOPER_ERRORS', not(choices.devAsErrors), 'Do not treat those warnings as errors.');
  store('CMAKE_WARN_DEPRECATED', choices.deprecated ?? inherited.dev, 'Warn of deprecated features.');
  store('CMAKE_ERROR_DEPRECATED', choices.deprecatedAsErrors ?? inherited.devAsErrors, 'Refuse deprecated features.');

  reporter.followCache(cache);
}
