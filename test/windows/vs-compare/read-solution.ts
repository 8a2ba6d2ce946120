// Reads a .sln, with the names of projects and folders in place of their GUIDs.
import fs from 'node:fs';
import type { Values } from './read-project.ts';

export interface SolutionProject {
  readonly name: string;
  /** The GUID of its kind. */
  readonly kind: string;
  readonly path: string;
  /** The folders around it, as "outer/inner". */
  readonly folder: string;
  readonly dependencies: readonly string[];
  readonly files: readonly string[];
  /** Such as "Debug|x64.Build.0". */
  readonly flags: Values;
}

export interface Solution {
  /** The first is the one that the debugger starts. */
  readonly projects: readonly SolutionProject[];
  /** The other global sections, by "Name = when". */
  readonly sections: Record<string, Values>;
}

/** By the text between "Section(" and the end of its line, without the bracket. */
function sectionsIn(text: string): Record<string, Values> {
  const sections: Record<string, Values> = {};
  for (const [, name, when, body = ''] of text.matchAll(/Section\((.*)\) = (\w+)\n([^]*?)\tEnd\w+Section/g)) {
    const lines = [...body.matchAll(/^\t\t(.*?) = (.*)$/gm)];
    sections[`${name} = ${when}`] = Object.fromEntries(lines.map(([, key, value]) => [key, value]));
  }
  return sections;
}

export function readSolution(file: string): Solution {
  const text = fs.readFileSync(file, 'utf8').replaceAll('\r', '');
  const entries = [...text.matchAll(/^Project\("(.*)"\) = "(.*)", "(.*)", "(.*)"\n([^]*?)^EndProject$/gm)];
  const names = new Map(entries.map((entry) => [entry[4], entry[2]]));
  const {
    'NestedProjects = preSolution': parents = {},
    'ProjectConfigurationPlatforms = postSolution': flags = {},
    ...sections
  } = sectionsIn(text.slice(text.indexOf('\nGlobal\n')));
  const folderOf = (guid: string): string => {
    const parent = parents[guid];
    return parent === undefined ? '' : `${folderOf(parent)}/${names.get(parent)}`;
  };
  const projects = entries.map(([, kind = '', name = '', path = '', guid = '', body = '']): SolutionProject => {
    const own = sectionsIn(body);
    const ownFlags = Object.entries(flags).filter(([key]) => key.startsWith(guid));
    return {
      name,
      kind,
      path,
      folder: folderOf(guid),
      dependencies: Object.keys(own['ProjectDependencies = postProject'] ?? {}).map((each) => names.get(each) ?? each),
      files: Object.keys(own['SolutionItems = preProject'] ?? {}),
      flags: Object.fromEntries(ownFlags.map(([key, value]) => [key.slice(guid.length + 1), value])),
    };
  });
  return { projects, sections };
}
