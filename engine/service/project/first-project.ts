// Opens what the command line names, or else the last project.
import type { Context } from '../context.ts';
import type { LaunchOptions } from '../launch.ts';
import type { Parameters } from '../protocol/requests.ts';
import { isSetupVariable } from '../protocol/values.ts';
import { withUsualGenerator } from './setup.ts';
import type { Workspace } from './workspace.ts';

function requestOf(context: Context, launch: LaunchOptions): Parameters<'open'> {
  const { path, preset } = launch;
  const [source, build] = [launch.source, launch.build].map((folder) => folder && context.resolve(folder));
  if (path && !source && !build) return { path, preset };
  const unnamedSource =
    preset || (build && !context.isFile(`${build}/CMakeCache.txt`) && context.isFile('CMakeLists.txt'));
  if (source || build || preset)
    return {
      source: source ?? path ?? (unnamedSource ? '.' : undefined),
      build: build ?? (source && path && context.resolve(path)),
      preset,
    };
  if (launch.startsEmpty) return {};
  return context.settings.content.recent.find((folders) => context.isFolder(folders.source)) ?? {};
}

export function openFirstProject(context: Context, workspace: Workspace, launch: LaunchOptions): void {
  workspace.open(requestOf(context, launch));
  const { project } = workspace;
  project.initialScripts = launch.scripts.map((file) => context.resolve(file));

  const { setup } = project;
  // The usual generator depends on the rest of the setup, so it is chosen again below.
  const settled = project.isConfigured ? setup.generator : (project.presets.settings?.generator ?? '');
  const { generator = settled, platform = setup.platform, toolset = setup.toolset, toolchain } = launch;
  const named = launch.definitions.filter(({ name }) => isSetupVariable(name)).map(({ name, value }) => [name, value]);
  if (toolchain)
    named.push(['CMAKE_TOOLCHAIN_FILE', context.isFile(toolchain) ? context.resolve(toolchain) : toolchain]);

  const others = launch.definitions.filter(({ name }) => !isSetupVariable(name));
  workspace.edit(
    others.map(({ name, type, value }) => {
      const known = project.edits.current(name);
      return [name, { value, type: type === 'UNINITIALIZED' && known ? known.type : type, help: known?.help ?? '' }];
    }),
  );
  if (named.length === 0 && !(launch.generator ?? launch.platform ?? launch.toolset)) return;
  const compilers = named.length > 0 ? { variables: Object.fromEntries(named) } : setup;
  workspace.proposeSetup(withUsualGenerator(context, { ...compilers, generator, platform, toolset }));
  const { switchPlan } = context.store.state;
  if (switchPlan) context.store.set({ askedSetup: { build: project.build, setup: switchPlan.setup } });
}
