// Configures and generates an existing tree once more, in memory, with whatever observer a question needs.
import { cacheFileOf, loadCache } from '../../cache/cache-file.ts';
import type { ObservedOptions } from '../../commands/script/observers.ts';
import type { BuildSystem } from '../../generators/build-system.ts';
import { Stopped } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import type { Diagnostic, EngineEvent } from '../../language/diagnostics.ts';
import { FatalError } from '../../language/errors.ts';
import type { ScriptLibrary } from '../../language/script-library.ts';
import type { Engine } from '../../model/engine.ts';
import type { CacheEdit, ConfigureRequest } from '../../session/requests.ts';
import { Session } from '../../session/session.ts';
import type { Remark } from '../answers.ts';
import { Sites } from '../sites.ts';
import { FlagVariables } from '../why/flag-variables.ts';
import { ExplainingHost, type Note } from './explaining-host.ts';

export interface Tree {
  readonly host: Host;
  readonly library?: ScriptLibrary;
  readonly buildDirectory: string;
}

export interface DryRunOptions {
  readonly edits?: readonly CacheEdit[];
  /** Is read in place of the tree's CMakeCache.txt. */
  readonly cacheText?: string;
  readonly isStrict?: boolean;
  readonly skipsGenerate?: boolean;
  /** What a configure may be asked beyond the edits. By default the tree's own. */
  readonly request?: Pick<ConfigureRequest, 'sourceDirectory' | 'generator' | 'fresh' | 'keepsChoices'>;
  readonly observe?: (engine: Engine, host: ExplainingHost) => void;
  /** Hears of each error while the command that it is about still runs. */
  readonly onError?: (diagnostic: Diagnostic) => void;
}

export function requireConfigured({ host, buildDirectory }: Tree): void {
  if (loadCache(host.files, buildDirectory)?.has('CMAKE_HOME_DIRECTORY')) return;
  throw new FatalError('This build tree has not been configured yet. Configure it first.', undefined, {
    kind: 'configure',
    buildDirectory,
  });
}

/** Has FetchContent use each dependency that it has fetched before as it is, without looking for updates. */
function useFetchedContent({ variables, host }: Engine): void {
  const slot = variables.slot('FETCHCONTENT_FULLY_DISCONNECTED');
  (slot.watchers ??= []).push((_, access) => {
    const content = variables.getNormal('contentNameLower');
    if (!access.endsWith('READ_ACCESS') || content === undefined) return;
    const folder = `${variables.text('FETCHCONTENT_BASE_DIR')}/${content}-src`;
    if (host.files.list(folder).length > 0) variables.set(slot.name, 'ON');
  });
}

export class DryRun {
  readonly host: ExplainingHost;
  readonly engine: Engine;
  /** Undefined after an error. */
  readonly system: BuildSystem | undefined;
  readonly sites: Sites;
  private readonly errors: (Note & Pick<Diagnostic, 'remedy'>)[] = [];

  constructor(tree: Tree, given: DryRunOptions = {}) {
    const { edits, cacheText, isStrict = false, skipsGenerate, request, observe, onError } = given;
    requireConfigured(tree);
    const { buildDirectory } = tree;
    this.host = new ExplainingHost(tree.host, buildDirectory, isStrict);
    if (cacheText !== undefined) this.host.files.write(cacheFileOf(buildDirectory), cacheText);
    this.sites = new Sites(this.host.files);
    const options: ObservedOptions = {
      observe: (engine) => {
        this.host.follow(engine);
        useFetchedContent(engine);
        engine.state(FlagVariables);
        if (engine.mode === 'project') observe?.(engine, this.host);
      },
    };
    const session = new Session(this.host, (event) => this.hear(event, onError), tree.library);
    const succeeded =
      session.configure({ ...request, buildDirectory, cacheEdits: edits, options, isDryRun: true }) &&
      (skipsGenerate || session.generate());
    if (!succeeded && this.errors.length === 0) throw new Stopped();
    if (!session.engine) throw new FatalError(this.errors[0]!.text, this.errors[0]!.origin, this.errors[0]!.remedy);
    this.engine = session.engine;
    this.system = session.system;
  }

  /** Why the run did not reach its end. */
  get failure(): Remark | undefined {
    const [error] = this.errors;
    const note = this.host.obstacle ?? (error && { ...error, text: `Configuring fails: ${error.text.trimEnd()}` });
    return note && this.remark(note);
  }

  get warnings(): Remark[] {
    return [...this.host.omissions.map((note) => this.remark(note)), ...(this.failure ? [this.failure] : [])];
  }

  /** For a question that has no answer without a plan. */
  requireSystem(): BuildSystem {
    if (this.system) return this.system;
    const { text, origin } = this.errors[0]!;
    throw new FatalError(`The project has to configure without errors first.\n${text}`, origin);
  }

  private remark({ text, origin }: Note): Remark {
    return { text, site: this.sites.of(origin) };
  }

  private hear(event: EngineEvent, onError: DryRunOptions['onError']): void {
    if (event.type !== 'diagnostic' || event.diagnostic.severity !== 'error') return;
    const { message, origin, remedy } = event.diagnostic;
    this.errors.push({ text: message, origin, remedy });
    onError?.(event.diagnostic);
  }
}
