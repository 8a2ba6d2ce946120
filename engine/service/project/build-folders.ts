// The build folders that the user has opened for one source folder.
import { cacheFileOf } from '../../cache/cache-file.ts';
import type { Context } from '../context.ts';
import type { BuildFolder, Folders } from '../protocol/state.ts';
import type { UserSettings } from '../user-settings.ts';
import type { OpenProject } from './open-project.ts';
import { readSavedCache } from './saved-cache.ts';
import { setupOfCache } from './setup.ts';

/** The recent projects count too, because earlier releases stored nothing else. */
function storedFolders({ buildFolders = [], recent }: UserSettings): Folders[] {
  return [...new Map([...buildFolders, ...recent].map((folders) => [folders.build, folders])).values()];
}

interface Reading {
  readonly stamp: string;
  readonly source: string | undefined;
  /** Undefined unless the folder holds a configured tree. */
  readonly folder: BuildFolder | undefined;
}

export class BuildFolders {
  private readonly readings = new Map<string, Reading>();

  constructor(private readonly context: Context) {}

  /** The open one, and those that still hold a tree of the same sources. Their order does not depend on their use. */
  of(project: OpenProject): BuildFolder[] {
    const { source, build, setup } = project;
    if (source === '' || build === '') return [];
    const stored = storedFolders(this.context.settings.content);
    const others = stored.filter((other) => other.source === source && other.build !== build);
    const readings = others.map((other) => this.read(other.build)).filter((reading) => reading.source === source);
    const own = { build, setup, buildType: project.baseline('CMAKE_BUILD_TYPE')?.value ?? '' };
    return [own, ...readings.flatMap(({ folder }) => folder ?? [])].sort((a, b) => (a.build < b.build ? -1 : 1));
  }

  add({ source, build }: Folders): void {
    const { context } = this;
    const stays = (other: Folders): boolean =>
      other.build !== build && (other.source !== source || context.isFile(cacheFileOf(other.build)));
    context.updateSharedSettings((latest) => ({
      buildFolders: [...storedFolders(latest).filter(stays), { source, build }],
    }));
  }

  /** The folder itself stays as it is. */
  forget(build: string): void {
    const isOther = (folders: Folders): boolean => folders.build !== build;
    this.context.updateSharedSettings(({ buildFolders, recent }) => ({
      buildFolders: buildFolders?.filter(isOther),
      recent: recent.filter(isOther),
    }));
  }

  private read(build: string): Reading {
    const stamp = this.context.stampOf([cacheFileOf(build)]);
    const known = this.readings.get(build);
    if (known?.stamp === stamp) return known;
    const cache = readSavedCache(this.context.host.files, build);
    const setup = setupOfCache(cache);
    const buildType = cache.entries.get('CMAKE_BUILD_TYPE')?.value ?? '';
    const source = cache.entries.get('CMAKE_HOME_DIRECTORY')?.value;
    const reading = { stamp, source, folder: setup && { build, setup, buildType } };
    this.readings.set(build, reading);
    return reading;
  }
}
