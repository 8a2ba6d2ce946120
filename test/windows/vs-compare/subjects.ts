// Turns a build tree into the things whose settings are compared: projects, their tools and items, and solutions.
import fs from 'node:fs';
import path from 'node:path';
import { overlay, readProject, readXml, type Project, type Values } from './read-project.ts';
import { readSolution } from './read-solution.ts';

export interface Subject {
  /** An item's kind such as "ClCompile", a tool such as "Link", or "Properties" and the like. */
  kind: string;
  /** An item's path. It is empty for what a project has only one of. */
  name: string;
  values: Values;
}

/** A project in one configuration, or a solution. */
export interface Unit {
  /** From the top of the build tree. */
  readonly file: string;
  /** The folder of that file, where it was generated. */
  readonly folder: string;
  readonly config: string;
  subjects: Subject[];
}

/** Tools that run once for a project. The definitions of the others count only through the items that inherit them. */
const projectTools = ['Link', 'Lib', 'Manifest', 'PreBuildEvent', 'PreLinkEvent', 'PostBuildEvent'];

function projectSubjects(project: Project, filters: Project): Subject[] {
  const { properties, stages, definitions, items, imports } = project;
  const filterOf = new Map(filters.items.map(({ include, metadata }) => [include, metadata.Filter ?? '']));
  const subjects: Subject[] = [
    { kind: 'Properties', name: '', values: properties },
    { kind: 'Place of properties', name: '', values: stages },
    { kind: 'Imports', name: '', values: { project: imports.join(';'), filters: filters.imports.join(';') } },
    { kind: 'Reference defaults', name: '', values: definitions.ProjectReference ?? {} },
  ];
  for (const kind of projectTools) {
    const values = definitions[kind];
    if (values) subjects.push({ kind, name: '', values });
  }
  for (const { kind, include, metadata } of items) {
    const inherited = kind === 'ProjectReference' ? {} : (definitions[kind] ?? {});
    const values = { ...overlay(inherited, metadata), Filter: filterOf.get(include) ?? '' };
    subjects.push({ kind, name: include, values });
  }
  return subjects;
}

function solutionSubjects(file: string): Subject[] {
  const { projects, sections } = readSolution(file);
  const isFolder = (kind: string): boolean => kind.startsWith('{2150E333');
  const startup = projects.find(({ kind }) => !isFolder(kind))?.name ?? '';
  return [
    { kind: 'Solution', name: '', values: { startup } },
    ...Object.entries(sections).map(([name, values]) => ({ kind: 'Section', name, values })),
    ...projects.map(({ kind, name, path: place, folder, dependencies, files, flags }): Subject => {
      if (isFolder(kind)) return { kind: 'Folder', name: `${folder}/${name}`, values: { files: files.join(';') } };
      return { kind: 'Project', name, values: { kind, place, folder, dependencies: dependencies.join(';'), ...flags } };
    }),
  ];
}

/** `generatedIn` is the path that the tree in `top` had while it was generated. */
export function unitsOf(top: string, generatedIn: string): Unit[] {
  const files = fs.readdirSync(top, { recursive: true, encoding: 'utf8' });
  const units: Unit[] = [];
  for (const file of files.filter((name) => !name.includes('CMakeFiles/')).sort()) {
    const folder = path.posix.dirname(`${generatedIn}/${file}`);
    if (file.endsWith('.sln')) units.push({ file, folder, config: '', subjects: solutionSubjects(`${top}/${file}`) });
    if (!file.endsWith('.vcxproj')) continue;
    const project = readXml(`${top}/${file}`);
    const filters = readProject(readXml(`${top}/${file}.filters`), '');
    for (const { kind, metadata } of readProject(project, '').items) {
      if (kind !== 'ProjectConfiguration') continue;
      const config = metadata.Configuration ?? '';
      units.push({ file, folder, config, subjects: projectSubjects(readProject(project, config), filters) });
    }
  }
  return units;
}
