// The values of -T, -A and CMAKE_GENERATOR_INSTANCE: how they read, and that they stay as they are.
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';

export interface Choice {
  readonly name: string;
  readonly fields: ReadonlyMap<string, string>;
}

interface ChoiceKind {
  readonly variable: string;
  readonly label: string;
  readonly allowed: Readonly<Record<string, RegExp>>;
}

const SETTLED = 'CMAKE_VS_CHOICES_SETTLED';

const kinds = {
  toolset: {
    variable: 'CMAKE_GENERATOR_TOOLSET',
    label: '-T',
    allowed: { host: /^(?:x64|x86|ARM64)$/, version: /^\d+\.\d+(?:\.\d+)*$/, VCTargetsPath: /./ },
  },
  platform: { variable: 'CMAKE_GENERATOR_PLATFORM', label: '-A', allowed: { version: /^\d+(?:\.\d+)+$/ } },
  instance: {
    variable: 'CMAKE_GENERATOR_INSTANCE',
    label: 'CMAKE_GENERATOR_INSTANCE',
    allowed: { version: /^\d+(?:\.\d+){3}$/ },
  },
} satisfies Record<string, ChoiceKind>;

export type Choices = Readonly<Record<keyof typeof kinds, Choice>>;

/** Reads "name,key=value,...", where the name may be left out. */
function parseChoice(text: string, { label, allowed }: ChoiceKind): Choice {
  const parts = text.split(',');
  const name = parts[0]!.includes('=') ? '' : parts.shift()!;
  const fields = new Map<string, string>();
  const refuse = (problem: string): never => {
    throw new FatalError(`The ${label} value "${text}" ${problem}.`);
  };
  for (const part of parts) {
    const [key = '', value = ''] = part.split(/=(.*)/s, 2);
    if (!Object.hasOwn(allowed, key))
      refuse(`has the field "${part}", but Mortise supports only ${Object.keys(allowed).join('=, ')}=`);
    if (fields.has(key)) refuse(`gives ${key} twice`);
    if (!allowed[key]!.test(value)) refuse(`has an invalid ${key}`);
    fields.set(key, value);
  }
  return { name, fields };
}

/** A toolchain file may make the choice. It is then recorded like one from the command line, and may not change. */
function settledChoice({ variables, cache, setup }: Engine, name: string): string {
  const [recorded, chosen] = [cache.value(name) ?? '', variables.text(name)];
  if (setup.outer || chosen === recorded) return chosen;
  if (recorded !== '' || cache.has(SETTLED)) {
    throw new FatalError(
      `${name} is "${recorded}" in this build tree, but the toolchain file sets it to "${chosen}". Start the tree afresh, or use another build folder.`,
      undefined,
      { kind: 'startAfresh' },
    );
  }
  cache.set(name, chosen, 'INTERNAL', cache.entry(name)?.help ?? 'Chosen by the toolchain file.');
  return chosen;
}

/** The -T of the Xcode generator. */
export function readXcodeToolset(engine: Engine): Choice {
  const kind = { ...kinds.toolset, allowed: { buildsystem: /^(?:1|12)$/ } };
  const choice = parseChoice(settledChoice(engine, kind.variable), kind);
  engine.cache.set(SETTLED, '1', 'INTERNAL', 'The toolset of this tree is fixed.');
  return choice;
}

export function readChoices(engine: Engine): Choices {
  const read = (kind: ChoiceKind): Choice => parseChoice(settledChoice(engine, kind.variable), kind);
  const choices = { toolset: read(kinds.toolset), platform: read(kinds.platform), instance: read(kinds.instance) };
  engine.cache.set(SETTLED, '1', 'INTERNAL', 'The toolset and the platform of this tree are fixed.');
  return choices;
}
