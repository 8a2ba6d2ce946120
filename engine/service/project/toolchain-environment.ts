// The environment that a project's compilers need, such as that of Visual Studio's developer prompt.
import { findGenerator } from '../../generators/index.ts';
import type { EngineThread } from '../worker/engine-thread.ts';
import type { OpenProject } from './open-project.ts';

type Variables = Readonly<Record<string, string>>;

export class ToolchainEnvironment {
  /** By script. One takes seconds to run. */
  private readonly known = new Map<string, Variables>();

  constructor(private readonly thread: EngineThread) {}

  async of(project: OpenProject): Promise<Variables> {
    const { environment } = project.context;
    const script = project.setup.environmentScript ?? (await this.impliedScript(project));
    if (!script) return environment;
    const key = script.join('\n');
    const prepared = this.known.get(key) ?? (await this.thread.run('developerEnvironment', script, environment));
    this.known.set(key, prepared);
    return prepared;
  }

  /** For a compiler that did not come from the Toolset picker: a preset's, an existing tree's, or the default one. */
  private async impliedScript(project: OpenProject): Promise<readonly string[] | undefined> {
    const { context, setup, presets } = project;
    const preparesItself = findGenerator(setup.generator)?.capabilities.compilersFrom !== undefined;
    if (!context.paths.windows || preparesItself) return undefined;
    const wishes = { variables: setup.variables, architecture: presets.settings?.externalPlatform };
    const environment = project.withEnvironmentEdits({ ...context.environment, ...presets.settings?.environment });
    return this.thread.run('impliedEnvironmentScript', wishes, environment);
  }
}
