// Reads a resource specification file, which says what a machine has for its tests.
import type { FileSystem } from '../../host/file-system.ts';
import { CommandError, UsageError } from '../../language/errors.ts';
import { parseJson, type JsonValue } from '../../language/json.ts';

/** For each type of resource, the slots of each instance by its id. */
export type Specification = Map<string, Map<string, number>>;

class Fault extends Error {}

function memberOf(value: JsonValue | undefined, name: string): JsonValue | undefined {
  return value instanceof Map ? value.get(name) : undefined;
}

function instancesIn(list: JsonValue, type: string): Map<string, number> {
  if (!Array.isArray(list)) throw new Fault(`"${type}" must be an array.`);
  const instances = new Map<string, number>();
  for (const instance of list) {
    const id = memberOf(instance, 'id');
    const slots = memberOf(instance, 'slots') ?? 1n;
    if (typeof id !== 'string' || !/^[a-z0-9_]+$/.test(id)) {
      throw new Fault(`Each of the "${type}" needs an "id" of lower-case letters, digits and "_".`);
    }
    if (typeof slots !== 'bigint' || slots < 0n)
      throw new Fault(`The "slots" of "${id}" in "${type}" must be a whole number.`);
    if (instances.has(id)) throw new Fault(`Two of the "${type}" have the id "${id}".`);
    instances.set(id, Number(slots));
  }
  return instances;
}

function specificationIn(root: JsonValue): Specification {
  const version = memberOf(root, 'version');
  if (memberOf(version, 'major') !== 1n || memberOf(version, 'minor') !== 0n) {
    throw new Fault('Its "version" must be { "major": 1, "minor": 0 }.');
  }
  const local = memberOf(root, 'local');
  if (!Array.isArray(local) || local.length > 1) throw new Fault('"local" must be an array of at most one object.');
  const [types = new Map<string, JsonValue>()] = local;
  if (!(types instanceof Map)) throw new Fault('"local" must hold an object.');
  // Members with other names are left for later versions of the format.
  const known = [...types].filter(([type]) => /^[a-z_][a-z0-9_]*$/.test(type));
  return new Map(known.map(([type, list]) => [type, instancesIn(list, type)]));
}

export function readSpecification(files: FileSystem, path: string): Specification {
  try {
    if (!files.isFile(path)) throw new Fault('There is no such file.');
    return specificationIn(parseJson(files.read(path)));
  } catch (error) {
    if (!(error instanceof Fault || error instanceof CommandError)) throw error;
    throw new UsageError(`The resource specification cannot be used:\n  ${path}\n${error.message}`);
  }
}
