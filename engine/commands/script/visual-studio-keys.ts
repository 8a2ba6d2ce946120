// The keys of cmake_host_system_information() that the standard modules ask about Visual Studio.
import type { Engine } from '../../model/engine.ts';
import { findInstances, type Instance } from '../../toolchain/discovery/visual-studio.ts';

/** The modules ask about every version in turn. */
class Installations {
  readonly all: readonly Instance[];

  constructor({ host }: Engine) {
    this.all = findInstances(host).instances;
  }
}

function folderOf(engine: Engine, major: string): string {
  const isOwn = engine.project.generator?.compilersFrom?.major === major;
  const own = isOwn ? engine.variables.text('CMAKE_GENERATOR_INSTANCE').split(',')[0] : undefined;
  if (own) return engine.host.paths.withForwardSlashes(own);
  const candidates = engine.state(Installations).all.filter((each) => each.major === major && each.hasCompilers());
  const prompted = candidates.find((each) => each.isPrompted());
  return (prompted ?? candidates[0])?.root ?? '';
}

/** Undefined for any other key, and off Windows. */
export function visualStudioAnswer(engine: Engine, key: string): string | undefined {
  if (!engine.host.paths.windows) return undefined;
  const [, major] = /^VS_(1[5-8])_DIR$/.exec(key) ?? [];
  if (major) return folderOf(engine, major);
  if (key !== 'VS_MSBUILD_COMMAND') return undefined;
  const ownMajor = engine.project.generator?.compilersFrom?.major;
  if (ownMajor === undefined) return undefined;
  // A platform's module may ask before the generator has chosen its tools.
  const root = folderOf(engine, ownMajor);
  const instance = engine.state(Installations).all.find((each) => engine.host.paths.equal(each.root, root));
  return engine.variables.get('CMAKE_VS_MSBUILD_COMMAND') ?? instance?.msbuild() ?? 'MSBuild.exe';
}
