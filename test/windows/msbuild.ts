// Asks Microsoft's MSBuild, on Linux, what it makes of projects and solutions. Building them takes Wine.
import fs from 'node:fs';
import path from 'node:path';
import { succeeds } from '../support/programs.ts';
import { dotnet, targetsFolder } from './stand-in/parts.ts';

export { hasMsbuild } from './stand-in/parts.ts';

export const unescaped = (text) =>
  text.replace(/%([0-9A-F]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
export const posix = (file) => file.replaceAll('\\', '/');

const descriptions = new Map();

/** Loads every project and solution of a build tree, or fails with MSBuild's message. Returns them by file. */
export function loadTree(build, config = 'Debug') {
  const files = fs
    .readdirSync(build, { recursive: true })
    .filter((name) => /\.(?:vcxproj|filters|slnx?)$/.test(name))
    .map((name) => `${build}/${name}`);
  const key = [config, ...files.map((file) => file + fs.readFileSync(file, 'utf8'))].join();
  if (descriptions.has(key)) return descriptions.get(key);

  const env = { VCTargetsPath: targetsFolder(), Described: files.join(';'), Answer: `${build}/described.json` };
  const args = [`${targetsFolder()}/Describe.proj`, `-p:Configuration=${config}`, '-nologo', '-warnAsError'];
  succeeds(dotnet('MSBuild.dll', args, { env }));
  descriptions.set(key, JSON.parse(fs.readFileSync(env.Answer, 'utf8')));
  return descriptions.get(key);
}

function describe(file, config) {
  let build = path.dirname(file);
  while (build !== '/' && !fs.existsSync(`${build}/CMakeCache.txt`)) build = path.dirname(build);
  if (build === '/') throw new Error(`${file} is in no build tree.`);
  return loadTree(build, config)[file];
}

/** Properties and metadata keep their %XX escapes. MSBuild turns some backslashes of paths into slashes. */
export function readProject(file, config = 'Debug') {
  const { properties, definitions, items, imports } = describe(file, config);
  return {
    properties,
    definition: (kind) => definitions[kind] ?? {},
    items: (kind) =>
      items
        .filter((item) => item.kind === kind && item.metadata.ExcludedFromBuild !== 'true')
        .map((item) => ({ path: posix(item.path), ...item.metadata })),
    imports: imports.map(posix),
  };
}

/** Its projects, each with `name`, `file`, the names that it `awaits`, and whether the configuration `isBuilt`. */
export const readSolution = (file, config = 'Debug') => describe(file, config);
