// Notices a build tree whose cache names other folders than those that are open.
import { nameOf } from '../../host/paths.ts';
import type { FolderMistake } from '../protocol/state.ts';
import { encode, type Bytes } from '../text.ts';
import type { OpenProject } from './open-project.ts';

function isSameFolder({ context }: OpenProject, left: string, right: string): boolean {
  const realPath = (path: string): Bytes => context.host.files.realPath(encode(path)) ?? encode(path);
  return realPath(left) === realPath(right);
}

/** Why the tree has to start afresh before it can be used with these sources. */
export function ownerMismatchOf(project: OpenProject): string | undefined {
  const owner = project.value('CMAKE_HOME_DIRECTORY');
  if (owner === undefined || isSameFolder(project, owner, project.source)) return undefined;
  return `This build folder belongs to the sources in ${owner}. Start it afresh for these, or choose another.`;
}

/** A tree brings its old sources along when it is opened. If they were moved or copied with it, the new ones are meant. */
export function sourcesLeftBehind(project: OpenProject): FolderMistake | undefined {
  const { context, source, build } = project;
  const madeIn = project.value('CMAKE_CACHEFILE_DIR');
  if (madeIn === undefined || source !== project.value('CMAKE_HOME_DIRECTORY')) return undefined;
  if (isSameFolder(project, madeIn, build)) return undefined;
  const moved = context.resolve(context.paths.relative(madeIn, source) || '.', build);
  if (!context.isFile(`${moved}/CMakeLists.txt`) || isSameFolder(project, moved, source)) return undefined;
  return {
    text: `This build folder was moved or copied from ${madeIn}, and still names the sources in ${source}.`,
    offer: { label: `Use the sources in ${nameOf(moved)}`, folders: { source: moved, build } },
    mayBeMeant: context.isFolder(source),
  };
}
