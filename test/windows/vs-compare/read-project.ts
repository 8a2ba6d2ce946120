// Reads a .vcxproj or its filters for one configuration, without MSBuild's own files for C++.
// Values stay as they are written; normalise.ts says which spellings mean the same.
import fs from 'node:fs';
import { DOMParser, type Element } from '@xmldom/xmldom';

export type Values = Record<string, string>;

export interface Item {
  readonly kind: string;
  readonly include: string;
  readonly metadata: Values;
}

export interface Project {
  readonly properties: Values;
  /** For each property, the last of MSBuild's own files that was imported before it was set. */
  readonly stages: Values;
  /** By kind of item. */
  readonly definitions: Record<string, Values>;
  readonly items: Item[];
  readonly imports: string[];
}

function childrenOf(parent: Element): Element[] {
  return [...parent.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

function holds(node: Element, config: string): boolean {
  const condition = node.getAttribute('Condition') ?? '';
  const wanted = /^'\$\(Configuration\)\|\$\(Platform\)'=='([^|]*)\|[^']*'$/.exec(condition)?.[1];
  return wanted === undefined || wanted === config;
}

/** A later value replaces an earlier one, which it may refer to as %(Name). */
export function overlay(earlier: Values, later: Values): Values {
  const values = { ...earlier };
  for (const [name, value] of Object.entries(later)) {
    const inherited = `%(${name})`;
    values[name] = value.replaceAll(inherited, () => earlier[name] ?? inherited);
  }
  return values;
}

function valuesOf(parent: Element, config: string): Values {
  let values: Values = {};
  for (const { name, value } of parent.attributes) {
    if (!['Include', 'Condition', 'Label'].includes(name)) values[name] = value;
  }
  for (const child of childrenOf(parent).filter((each) => holds(each, config))) {
    values = overlay(values, { [child.tagName]: (child.textContent ?? '').replace(/^\s+$/, '') });
  }
  return values;
}

export function readXml(file: string): Element {
  const text = fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  const { documentElement } = new DOMParser().parseFromString(text, 'text/xml');
  if (!documentElement) throw new Error(`${file} holds no XML.`);
  return documentElement;
}

export function readProject(root: Element, config: string): Project {
  const project: Project = { properties: {}, stages: {}, definitions: {}, items: [], imports: [] };
  const readImport = (node: Element): void => {
    project.imports.push(node.getAttribute('Project') ?? '');
  };
  for (const group of childrenOf(root).filter((each) => holds(each, config))) {
    const members = childrenOf(group).filter((each) => holds(each, config));
    if (group.tagName === 'Import') readImport(group);
    else if (group.tagName === 'ImportGroup') members.forEach(readImport);
    else if (group.tagName === 'PropertyGroup') {
      const stage = project.imports.findLast((file) => /Microsoft\.Cpp\.(?:Default\.)?props$/.test(file)) ?? '';
      for (const [name, value] of Object.entries(valuesOf(group, config))) {
        project.properties[name] = value;
        project.stages[name] = stage;
      }
    } else if (group.tagName === 'ItemDefinitionGroup') {
      for (const member of members) {
        const kind = member.tagName;
        project.definitions[kind] = overlay(project.definitions[kind] ?? {}, valuesOf(member, config));
      }
    } else {
      for (const member of members) {
        const include = member.getAttribute('Include') ?? '';
        project.items.push({ kind: member.tagName, include, metadata: valuesOf(member, config) });
      }
    }
  }
  return project;
}
