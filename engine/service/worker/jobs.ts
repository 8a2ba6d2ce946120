// The work that runs on an engine thread. All text here is byte strings.
import type { Declaration } from '../../cache/cache.ts';
import { inferChoices, type Inference } from '../../explain/choices/infer.ts';
import type { Explainer } from '../../explain/explainer.ts';
import { findGenerator, generators } from '../../generators/index.ts';
import { projectInputs } from '../../generators/regeneration.ts';
import type { Host } from '../../host/host.ts';
import type { EngineEvent } from '../../language/diagnostics.ts';
import type { Origin } from '../../language/origin.ts';
import type { ScriptLibrary } from '../../language/script-library.ts';
import type { Engine } from '../../model/engine.ts';
import type { PackageSettings } from '../../presets/settings.ts';
import type {
  BuildRequest,
  ConfigureRequest,
  FinishedBuild,
  StartedBuild,
  TargetSummary,
} from '../../session/requests.ts';
import { packageTree } from '../../session/packaging.ts';
import { Session } from '../../session/session.ts';
import { findLaunchers, whatGeneratorLacks } from '../../toolchain/discovery/build-tools.ts';
import { crossVisualStudio } from '../../toolchain/discovery/cross-visual-studio.ts';
import { impliedEnvironmentScript, type CompilerWishes } from '../../toolchain/discovery/developer-prompt.ts';
import { developerEnvironment } from '../../toolchain/discovery/environment.ts';
import { discoverToolchains } from '../../toolchain/discovery/index.ts';
import type { Discovery } from '../../toolchain/discovery/toolchain.ts';
import { configureDebugged } from '../debugging/job.ts';
import type { DebugEvent, DebugStart } from '../debugging/messages.ts';
import { configureTimed, explain } from '../explain/job.ts';
import { saveObjectSources } from '../output/object-sources.ts';
import type { DeclarationRecord } from '../project/tree-record.ts';
import type { Tools } from '../protocol/state.ts';
import { readTests } from '../tests/read-tests.ts';
import type { Inbox } from './inbox.ts';
import { peekAtTargets, peekAtTests } from './peek.ts';

export type JobEvent = EngineEvent | DebugEvent | { readonly type: 'tools'; readonly tools: Tools };

export interface JobContext {
  readonly host: Host;
  readonly library: ScriptLibrary;
  readonly explainer: Explainer;
  readonly inbox: Inbox;
  readonly emit: (event: JobEvent) => void;
}

interface ConfigureInput extends ConfigureRequest {
  readonly generate: boolean;
  readonly debug?: DebugStart;
}

export interface ConfigureResult {
  readonly configured: boolean;
  readonly declarations: Readonly<Record<string, DeclarationRecord>>;
  /** The files that were read and that a user may edit. */
  readonly projectFiles: readonly string[];
  readonly generated?: { readonly targets: readonly TargetSummary[]; readonly inputs: readonly string[] };
}

function recordOf({ kind, defaultValue, forced, origin }: Declaration, moduleRoot: string): DeclarationRecord {
  const frames: Origin[] = [];
  for (let frame = origin; frame; frame = frame.caller) frames.push(frame);
  const finder = frames.map(({ file }) => /\/Find([^/]+)\.cmake$/.exec(file)?.[1]).find(Boolean);
  // The project's own line says more than that of a helper module that it called.
  const frame = frames.find(({ file }) => !file.startsWith(moduleRoot)) ?? origin;
  const declaredAt = frame && { file: frame.file, line: frame.line, command: frame.command };
  return { isFound: kind === 'find', isForced: forced, defaultValue, declaredAt, packageName: finder };
}

function editableFiles(engine: Engine | undefined): string[] {
  if (!engine) return [];
  const { paths } = engine.host;
  const { sourceDirectory, binaryDirectory } = engine.project;
  const holdsSources = paths.contains(binaryDirectory, sourceDirectory);
  const generated = holdsSources ? `${binaryDirectory}/CMakeFiles` : binaryDirectory;
  return projectInputs(engine).filter((file) => !paths.contains(generated, file));
}

export const jobs = {
  configure(context: JobContext, { debug, ...request }: ConfigureInput): ConfigureResult {
    const { host, emit, library } = context;
    const session = new Session(host, emit, library);
    const configured = debug
      ? configureDebugged(context, session, request, debug)
      : configureTimed(host, session, request);
    const declared = [...session.declarations()].map(([name, made]) => [name, recordOf(made, host.installation.root)]);
    const result = {
      configured,
      declarations: Object.fromEntries(declared),
      projectFiles: editableFiles(session.engine),
    };
    if (!configured || !request.generate) return result;
    emit({ type: 'progress', step: 'generate', fraction: 0 });
    if (!session.generate()) return result;
    saveObjectSources(session.system!);
    return { ...result, generated: { targets: session.targets(), inputs: session.inputs() } };
  },

  explain,

  inferChoices({ host, library }: JobContext, { buildDirectory, sourceDirectory }: ConfigureRequest): Inference {
    return inferChoices({ host, library, buildDirectory }, { sourceDirectory });
  },

  mainFile(_: JobContext, { generator, project }: { generator: string; project: string }): string | undefined {
    return findGenerator(generator)?.mainFile(project);
  },

  startBuild({ host, emit, library }: JobContext, request: BuildRequest): StartedBuild | undefined {
    return new Session(host, emit, library).startBuild(request);
  },

  finishBuild({ host, emit, library }: JobContext, build: FinishedBuild): void {
    new Session(host, emit, library).finishBuild(build);
  },

  /** False after a diagnostic. */
  package({ host, emit }: JobContext, request: PackageSettings & { buildDirectory: string }): boolean {
    host.workingDirectory = request.buildDirectory;
    const configFile = host.paths.resolve(request.buildDirectory, request.configFile ?? 'CPackConfig.cmake');
    return packageTree(host, emit, { ...request, configFile, variables: new Map(Object.entries(request.variables)) });
  },

  readTests,
  peekAtTests,
  peekAtTargets,

  developerEnvironment({ host }: JobContext, script: readonly string[]): Record<string, string> {
    return developerEnvironment(host, script);
  },

  impliedEnvironmentScript({ host }: JobContext, wishes: CompilerWishes): string[] | undefined {
    return impliedEnvironmentScript(host, wishes);
  },

  findTools({ host, emit }: JobContext, extraPaths: readonly string[]): void {
    const launchers = findLaunchers(host);
    const visualStudios = generators.flatMap(({ capabilities }) =>
      capabilities.compilersFrom ? capabilities.name : [],
    );
    const report = (discovery: Discovery, isSearching = true): void => {
      const toolchains = [...discovery.toolchains, ...crossVisualStudio(host, discovery.toolchains, visualStudios)];
      const described = generators.map(({ capabilities, description }) => ({
        name: capabilities.name,
        description,
        supportsToolset: capabilities.supportsToolset,
        supportsPlatform: capabilities.supportsPlatform,
        isMultiConfig: capabilities.isMultiConfig,
        lacks: whatGeneratorLacks(host, capabilities, toolchains),
      }));
      emit({
        type: 'tools',
        tools: { ...discovery, toolchains, isSearching, launchers, generators: described },
      });
    };
    report({ toolchains: [], rejected: [] });
    report(discoverToolchains(host, { extraPaths, onProgress: report }), false);
  },
};
