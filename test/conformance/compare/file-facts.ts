// What a configure leaves beside the build graph: its cache, its files, its install rules and its exported targets.
import fs from 'node:fs';
import type { Fact, FactsByKind } from './facts.ts';

type Call = readonly [name: string, ...words: string[]];

/** Entries that name the program itself. */
const ownEntry = /^CMAKE_(COMMAND|CTEST_COMMAND|CPACK_COMMAND|EDIT_COMMAND|ROOT)$|^MORTISE_|^MAKECOMMAND$/;
/** Files whose layout is the program's own business, or whose meaning is compared in another way. */
const ownFiles = [
  /(^|\/)(Makefile|build\.ninja|\.ninja_\w+|CMakeCache\.txt|CTestTestfile\.cmake|compile_commands\.json|LastTest\.log)$/,
  /(^|\/)CMakeFiles\/(?!Export\/)/,
  /(^|\/)\.git\//,
];

function cacheEntries(build: string): Fact[] {
  const text = fs.readFileSync(`${build}/CMakeCache.txt`, 'latin1');
  const facts: Fact[] = [];
  for (const [, name = '', type, value] of text.matchAll(/^"?([^#/\n][^\n]*?)"?:([A-Z]+)=(.*)$/gm)) {
    const isPrivate = type === 'INTERNAL' && /^_?CMAKE_|-MODIFIED$/.test(name);
    if (!isPrivate && !ownEntry.test(name)) facts.push([name, `${type}=${value}`]);
  }
  return facts;
}

/** Reads a generated script without the engine's parser, which is under test. */
function callsIn(script: string): Call[] {
  const call = /^\s*(\w+)\s*\(((?:"(?:\\.|[^"\\])*"|[^()"]|\([^()]*\))*)\)/gms;
  return [...script.replace(/^\s*#.*$/gm, '').matchAll(call)].map(([, name = '', text = '']) => {
    const words = text.match(/"(?:\\.|[^"\\])*"|\S+/gs) ?? [];
    return [name.toLowerCase(), ...words.map((word) => word.replace(/^"|"$/g, ''))];
  });
}

const withoutHash = (text: string): string => text.replace(/Export\/[0-9a-f]+/g, 'Export/<hash>');

function installRuleOf([name, subcommand, ...words]: Call): string | undefined {
  if (name !== 'file') return undefined;
  // The second word is the installed file, which each program spells with variables of its own.
  if (subcommand === 'RPATH_CHANGE' || subcommand === 'RPATH_REMOVE') return [subcommand, ...words.slice(2)].join(' ');
  if (subcommand !== 'INSTALL' || !words.includes('FILES')) return undefined;
  // CMake turns a PATTERN into a REGEX, and has shorter names for the permissions.
  return words
    .join(' ')
    .replace('/ TYPE', ' TYPE')
    .replace(/(REGEX|PATTERN) \S+/g, '<pattern>')
    .replace('FILE_PERM', 'PERM')
    .replace('DIRECTORY_PERM', 'DIR_PERM');
}

/** The rules keep their order, and the words of each do not. */
function installRules(script: string): string {
  const rules = callsIn(script).flatMap((call) => installRuleOf(call) ?? []);
  return rules.map((rule) => withoutHash(rule).split(/\s+/).sort().join(' ')).join('\n');
}

function exportedTargets(script: string): string {
  const facts: string[] = [];
  for (const [name, target, ...words] of callsIn(script)) {
    if (/^(add_library|add_executable|set_property|target_sources)$/.test(name))
      facts.push([name, target, ...words].join(' '));
    if (name !== 'set_target_properties') continue;
    // After the word PROPERTIES come names and values in turn.
    for (let at = 1; at < words.length; at += 2) facts.push(`${target} ${words[at]}=${words[at + 1] ?? ''}`);
  }
  const withOnePrefix = facts.map((fact) => fact.replace(/\$\{_\w*prefix\}/gi, '<prefix>'));
  return withOnePrefix.sort().join('\n');
}

function isExportFile(text: string): boolean {
  return /Generated (by CMake|CMake target import)/.test(text.slice(0, 200)) && text.includes('IMPORTED');
}

/** Programs and libraries count byte for byte. */
export function installedFiles(prefix: string, neutral: (text: string) => string): Fact[] {
  return fs.readdirSync(prefix, { recursive: true, encoding: 'utf8' }).map((name) => {
    const file = `${prefix}/${name}`;
    const status = fs.lstatSync(file);
    if (status.isSymbolicLink()) return [name, `-> ${fs.readlinkSync(file)}`];
    const text = status.isFile() ? neutral(fs.readFileSync(file, 'latin1')) : '';
    return [name, `${status.mode.toString(8)} ${isExportFile(text) ? exportedTargets(text) : text}`];
  });
}

/** `neutral` takes the names of the program's own files out of a text. */
export function fileFacts(build: string, neutral: (text: string) => string): FactsByKind {
  const files: Fact[] = [];
  const install: Fact[] = [];
  const exports: Fact[] = [];
  for (const name of fs.readdirSync(build, { recursive: true, encoding: 'utf8' })) {
    if (ownFiles.some((pattern) => pattern.test(name))) continue;
    const file = `${build}/${name}`;
    const status = fs.lstatSync(file);
    if (status.isSymbolicLink()) files.push([name, `-> ${fs.readlinkSync(file)}`]);
    if (!status.isFile()) continue;
    const text = neutral(fs.readFileSync(file, 'latin1'));
    const mode = (status.mode & 0o777).toString(8);
    if (name.endsWith('cmake_install.cmake')) install.push([name, installRules(text)]);
    else if (isExportFile(text)) exports.push([withoutHash(name), exportedTargets(text)]);
    else files.push([withoutHash(name), `${mode} ${text.includes('\0') ? '(binary)' : text}`]);
  }
  return { cache: cacheEntries(build), files, install, exports };
}
