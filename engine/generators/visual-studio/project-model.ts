// What a .vcxproj holds, apart from its XML.
import { createHash } from 'node:crypto';
import type { Directory } from '../../model/directory.ts';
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
  /** Such as "Application" or "Utility". */
  readonly type: string;
  /** Those that MSBuild must know before it loads the toolset. */
  readonly toolsetProperties: Settings;
  readonly properties: Settings;
  /** By kind of item. */
  readonly definitions: Record<string, Settings>;
  /** Whether building the solution builds it. Undefined leaves that to whether another project refers to it. */
  readonly isBuilt: boolean | undefined;
  readonly isDeployed?: boolean;
}

/** A project file that is not ours to write. */
export interface ExternalProject {
  readonly guid: string;
  /** The GUID of its kind of project. */
  readonly kind: string;
  readonly platform: string | undefined;
  /** Its own name for each of our configurations. */
  readonly configs: ReadonlyMap<string, string>;
}

/** What a project takes in from outside the plan. Paths and names are MSBuild text. */
export interface ProjectAdditions {
  readonly userSheet?: string;
  readonly filterSheet?: string;
  readonly imports?: readonly string[];
  /** The .targets files that it "links", as NuGet's native packages are used. */
  readonly linkedTargets?: readonly string[];
  readonly packages?: readonly { readonly Include: string; readonly Version: string }[];
  readonly sdks?: readonly string[];
}

/** A .NET assembly or framework that a project uses. */
export interface AssemblyReference {
  readonly kind: 'Reference' | 'FrameworkReference';
  readonly name: string;
  readonly settings: Settings;
}

export interface VsProject extends ProjectAdditions {
  readonly name: string;
  readonly file: string;
  /** The directory whose solution it belongs to, with those above. */
  readonly directory: Directory;
  /** Its folder in the solution. */
  readonly folder: string | undefined;
  readonly globals: Settings;
  readonly configurations: ReadonlyMap<string, ProjectConfiguration>;
  readonly items: readonly ProjectItem[];
  /** The files of the projects that are built first. */
  readonly references: readonly string[];
  /** Whether it makes a program or a library that those who refer to it may use. */
  readonly hasOutput: boolean;
  readonly assemblies?: readonly AssemblyReference[];
  readonly external?: ExternalProject;
}

/** The intermediate folder of a project that compiles nothing. */
export const UTILITY_FOLDER = '$(Platform)\\$(Configuration)\\$(ProjectName)\\';

export const CXX_PROJECT = '8BC9CEB8-8B4A-11D0-8D11-00A0C91BC942';

/** The same for the same text, so that Visual Studio keeps its own settings across runs. */
export function guidOf(text: string): string {
  const digits = createHash('md5').update(text, 'latin1').digest('hex').toUpperCase();
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12})$/, '$1-$2-3$3-8$4-$5');
}

export function projectGuid({ file, external }: VsProject): string {
  return external?.guid ?? guidOf(file);
}
