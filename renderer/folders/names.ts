// How the build folders of a project are told apart.
import type { BuildFolder, Tools } from '../../engine/service/protocol/state.ts';
import { describeToolset } from '../toolset/setups.ts';

/** The shortest end of its path that no other has. */
export function shortName(build: string, all: readonly BuildFolder[]): string {
  const parts = build.split('/');
  for (let length = 1; length < parts.length; length++) {
    const name = parts.slice(-length).join('/');
    if (!all.some((other) => other.build !== build && other.build.endsWith(`/${name}`))) return name;
  }
  return build;
}

/** Its build type, and the toolset and the generator unless all folders have the same. */
export function whatSetsApart(folder: BuildFolder, all: readonly BuildFolder[], tools: Tools): string {
  const aspects = [
    ({ setup }: BuildFolder): string => describeToolset(setup, tools),
    ({ setup }: BuildFolder): string => setup.generator,
  ];
  const differing = aspects.filter((aspectOf) => new Set(all.map(aspectOf)).size > 1);
  return [folder.buildType, ...differing.map((aspectOf) => aspectOf(folder))].filter(Boolean).join(', ');
}
