// Loads a Common Package Specification package: first the packages that it requires, then its components.
import { originOfFile } from '../../../language/origin.ts';
import type { Engine } from '../../../model/engine.ts';
import { PackageRequest } from '../package/request.ts';
import { ComponentImporter } from './components.ts';
import { componentsOf, objectIn, textIn, textsIn, type CpsFile, type CpsPackage } from './description.ts';

/** True when the package was found. */
export type PackageFinder = (request: PackageRequest) => boolean;

/** Packages may require each other. */
class Importing {
  readonly names = new Set<string>();
}

/** The name of a required package that cannot be had, if there is one. */
function unmetRequirement(engine: Engine, { data }: CpsFile, find: PackageFinder): string | undefined {
  return Object.entries(objectIn(data.requires)).find(([name, details]) => {
    if (engine.state(Importing).names.has(name)) return false;
    const { version, components, hints } = objectIn(details);
    const wanted = textsIn(components);
    // A package with a CMake script may know other components than its targets, so only the targets are demanded.
    const args = [name, ...textsIn([/^[\d.]+/.exec(textIn(version) ?? '')?.[0]]), 'QUIET', 'OPTIONAL', 'CONFIG'];
    const request = new PackageRequest(engine, [...args, 'OPTIONAL_COMPONENTS', ...wanted, 'HINTS', ...textsIn(hints)]);
    request.neededComponents.push(...wanted);
    return !find(request) || !wanted.every((component) => engine.hasTarget(`${name}::${component}`));
  })?.[0];
}

/** Undefined on success; otherwise the reason for failing. */
export function importPackage(
  engine: Engine,
  request: PackageRequest,
  description: CpsPackage,
  find: PackageFinder,
): string | undefined {
  const { root, appendices } = description;
  const { names } = engine.state(Importing);
  const asked = request.components.map(([name]) => name);
  const offers = (file: CpsFile, components: readonly string[]): boolean =>
    componentsOf(file).some((name) => components.includes(name));
  const usable: CpsFile[] = [];
  names.add(request.name);
  try {
    for (const file of [root, ...appendices.filter((appendix) => asked.length === 0 || offers(appendix, asked))]) {
      const unmet = unmetRequirement(engine, file, find);
      if (unmet === undefined) usable.push(file);
      else if (file === root || offers(file, request.neededComponents)) {
        const reason = `It requires the package ${unmet}, which was not found in a suitable version with the components needed.`;
        if (request.isRequired) engine.error(reason, originOfFile(file.path, engine.origin));
        return reason;
      }
    }
  } finally {
    names.delete(request.name);
  }
  new ComponentImporter(engine, description).import(usable);
  return undefined;
}
