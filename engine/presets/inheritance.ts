// Gathers the presets of one kind from all files, and fills in what each inherits.
import type { JSONPath } from 'jsonc-parser';
import type { PresetsFile } from './presets-file.ts';
import type { PresetFields, PresetKind } from './schema.ts';

export interface Declared<Fields> {
  readonly fields: Fields;
  readonly file: PresetsFile;
  /** Reports a fault at a key of this preset. */
  readonly fail: (key: JSONPath, cause: string) => never;
}

type Members = Record<string, unknown>;

const notInherited = new Set(['name', 'hidden', 'inherits', 'description', 'displayName']);
const maps = new Set(['cacheVariables', 'environment', 'variables']);
const inheritedWhole = new Set(['condition', 'index', 'fixtures', 'repeat', 'vendor']);

function isMembers(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isUnset(value: unknown): boolean {
  return value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
}

function merge(own: Members, inherited: Members): Members {
  const merged = { ...own };
  for (const [key, theirs] of Object.entries(inherited)) {
    const mine = own[key];
    if (key === 'jobs' ? mine === undefined : isUnset(mine)) merged[key] = theirs;
    else if (isMembers(mine) && isMembers(theirs) && !inheritedWhole.has(key))
      merged[key] = maps.has(key) ? { ...theirs, ...mine } : merge(mine, theirs);
  }
  return merged;
}

/** A null condition enables its own preset and is not passed on. */
function heritageOf(fields: object): Members {
  return Object.fromEntries(Object.entries(fields).filter(([key, value]) => !notInherited.has(key) && value !== null));
}

function gather<Kind extends PresetKind>(
  files: readonly PresetsFile[],
  kind: Kind,
): Map<string, Declared<PresetFields[Kind]>> {
  const declared = new Map<string, Declared<PresetFields[Kind]>>();
  for (const file of files) {
    const list = (file.document[`${kind}Presets` as const] ?? []) as PresetFields[Kind][];
    for (const [index, fields] of list.entries()) {
      const fail = (key: JSONPath, cause: string): never => file.fail([`${kind}Presets`, index, ...key], cause);
      const twin = declared.get(fields.name);
      if (twin) fail(['name'], `repeats "${fields.name}", which a preset in ${twin.file.path} already has`);
      declared.set(fields.name, { fields, file, fail });
    }
  }
  return declared;
}

/** The preset that `user` names at `key`, which must be in its own file or one that it includes. */
export function referredTo<Fields>(
  presets: ReadonlyMap<string, Declared<Fields>>,
  name: string,
  user: Declared<unknown>,
  key: JSONPath,
): Declared<Fields> {
  const preset = presets.get(name) ?? user.fail(key, `names "${name}", and there is no such preset`);
  if (!user.file.reach.has(preset.file))
    user.fail(key, `names "${name}" from ${preset.file.path}, which this file does not include`);
  return preset;
}

export function presetsWithInheritance<Kind extends PresetKind>(
  files: readonly PresetsFile[],
  kind: Kind,
): Map<string, Declared<PresetFields[Kind]>> {
  type Preset = Declared<PresetFields[Kind]>;
  const declared = gather(files, kind);
  const completed = new Map<Preset, Preset>();

  function complete(preset: Preset, heirs: readonly string[]): Preset {
    const known = completed.get(preset);
    if (known) return known;
    const line = [...heirs, preset.fields.name];
    if (heirs.includes(preset.fields.name)) preset.fail(['inherits'], `has a cycle: ${line.join(' -> ')}`);
    let fields: Members = preset.fields;
    for (const name of (fields.inherits as string[] | undefined) ?? []) {
      const parent = complete(referredTo(declared, name, preset, ['inherits']), line);
      fields = merge(fields, heritageOf(parent.fields));
    }
    completed.set(preset, { ...preset, fields: fields as PresetFields[Kind] });
    return completed.get(preset)!;
  }

  return new Map([...declared].map(([name, preset]) => [name, complete(preset, [])]));
}
