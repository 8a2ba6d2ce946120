// What a .vcxproj holds, apart from its XML.
import { createHash } from 'node:crypto';
import type { Settings } from './flag-tables.ts';

export interface ProjectItem {
  /** Such as "ClCompile". */
  readonly kind: string;
  readonly path: string;
  /** Its folder in Solution Explorer. */
  readonly filter: string | undefined;
  /** By configuration. It is left out of the build in those that have no entry. */
  readonly settings: Map<string, Settings>;
}

export interface ProjectConfiguration {
  readonly type: 'Application' | 'DynamicLibrary' | 'StaticLibrary' | 'Utility';
  /** Those that MSBuild must know before it loads the toolset. */
  readonly toolsetProperties: Settings;
  readonly properties: Settings;
  /** By kind of item. */
  readonly definitions: Record<string, Settings>;
  /** Whether building the solution builds it. */
  readonly isBuilt: boolean;
}

export interface VsProject {
  readonly name: string;
  readonly file: string;
  /** Its folder in the solution. */
  readonly folder: string | undefined;
  readonly globals: Settings;
  readonly configurations: ReadonlyMap<string, ProjectConfiguration>;
  readonly items: readonly ProjectItem[];
  /** The names of the projects that are built first. */
  readonly references: readonly string[];
}

/** The same for the same text, so that Visual Studio keeps its own settings across runs. */
export function guidOf(text: string): string {
  const digits = createHash('md5').update(text, 'latin1').digest('hex').toUpperCase();
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12})$/, '$1-$2-3$3-8$4-$5');
}
