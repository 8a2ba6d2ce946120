// target_link_libraries() and link_libraries().
import { CommandError, FatalError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { addLinkItem, isLinkConfiguration, type LinkConfiguration, type LinkItem } from '../../model/link-items.ts';
import { describeType, LINK_SCOPE_MARKER, type Target, type Visibility } from '../../model/target.ts';
import { targetToChange } from '../properties/lookup.ts';

interface Keyword {
  readonly visibility: Visibility;
  /** Only keywords of one family go into one call. */
  readonly family: 'none' | 'current' | 'legacy' | 'legacy interface';
}

const noKeyword: Keyword = { visibility: 'PUBLIC', family: 'none' };
const keywords = new Map<string, Keyword>([
  ['PUBLIC', { visibility: 'PUBLIC', family: 'current' }],
  ['PRIVATE', { visibility: 'PRIVATE', family: 'current' }],
  ['INTERFACE', { visibility: 'INTERFACE', family: 'current' }],
  ['LINK_PUBLIC', { visibility: 'PUBLIC', family: 'legacy' }],
  ['LINK_PRIVATE', { visibility: 'PRIVATE', family: 'legacy' }],
  ['LINK_INTERFACE_LIBRARIES', { visibility: 'INTERFACE', family: 'legacy interface' }],
]);

type Entry = LinkItem & Keyword;

/** An unquoted expression that holds a list arrives in pieces. */
function withWholeExpressions(words: readonly string[]): string[] {
  const whole: string[] = [];
  let depth = 0;
  for (const word of words) {
    whole.push(depth > 0 ? `${whole.pop()};${word}` : word);
    if (depth === 0 && !word.includes('$<')) continue;
    for (const [token] of word.matchAll(/\$<|>/g)) depth = token === '>' ? Math.max(0, depth - 1) : depth + 1;
  }
  return whole;
}

function readEntries(engine: Engine, words: readonly string[]): Entry[] {
  const entries: Entry[] = [];
  let keyword = noKeyword;
  let pending: LinkConfiguration | undefined;
  for (const [index, word] of withWholeExpressions(words).entries()) {
    const next = keywords.get(word);
    if (next) {
      if (index > 0 && (next.family !== keyword.family || next.family === 'legacy interface')) {
        throw new CommandError(`A call that uses ${word} must have a keyword of that kind right after the target.`);
      }
      keyword = next;
    } else if (isLinkConfiguration(word)) {
      if (pending)
        engine.warning(`"${pending}" is followed by "${word}" and not by a library, so it is ignored.`, 'author');
      pending = word;
    } else {
      entries.push({
        library: word,
        configuration: pending ?? 'general',
        visibility: keyword.visibility,
        family: keyword.family,
      });
      pending = undefined;
    }
  }
  if (pending) throw new FatalError(`"${pending}" needs a library after it.`);
  return entries;
}

function checkStyle(engine: Engine, target: Target, { visibility, family }: Entry): void {
  if (!target.isCompiled && (visibility !== 'INTERFACE' || family !== 'current')) {
    throw new CommandError(`Nothing is linked for "${target.name}" here, so it takes only the INTERFACE keyword.`);
  }
  const hasKeywords = family === 'current' || family === 'legacy';
  const first = (target.firstLinkCall ??= { hasKeywords, origin: engine.origin });
  if (first.hasKeywords === hasKeywords) return;
  throw new CommandError(
    `Either all calls for "${target.name}" use PUBLIC, PRIVATE or INTERFACE, or none does. This one differs from\n` +
      `  ${first.origin?.file}:${first.origin?.line}`,
  );
}

function checkLinkable(engine: Engine, { library }: Entry): void {
  const other = engine.project.targets.get(library) ?? engine.project.aliases.get(library);
  if (!other || other.isExecutableWithExports || (other.type.endsWith('_LIBRARY') && other.type !== 'MODULE_LIBRARY'))
    return;
  const advice = 'Link to libraries other than modules, or to executables with ENABLE_EXPORTS.';
  engine.reporter.error(`"${library}" is ${describeType(other)}, which cannot be linked to. ${advice}`, engine.origin);
}

function addFromElsewhere(engine: Engine, target: Target, entries: readonly Entry[], add: () => void): void {
  const { properties } = target;
  const { origin, directory } = engine;
  if (!engine.policies.isNew('CMP0079')) {
    const place = `"${target.name}" was created in another directory`;
    if (entries.some(({ visibility }) => visibility !== 'INTERFACE')) {
      throw new CommandError(`${place}. Linking to it from here needs policy CMP0079 set to NEW.`);
    }
    for (const { library } of entries) engine.policyIsNew('CMP0079', `${place}, where "${library}" is looked up.`);
    return add();
  }
  const names = ['LINK_LIBRARIES', 'INTERFACE_LINK_LIBRARIES'];
  const counts = names.map((name) => properties.items(name).length);
  add();
  const marker = (suffix: string): { value: string; origin: typeof origin } => ({
    value: LINK_SCOPE_MARKER + suffix,
    origin,
  });
  for (const [index, name] of names.entries()) {
    const items = properties.items(name);
    const added = items.slice(counts[index]);
    if (added.length === 0) continue;
    properties.setItems(name, [...items.slice(0, counts[index]), marker(`(${directory.id})`), ...added, marker('')]);
  }
}

export function targetLinkLibraries(engine: Engine, args: string[]): void {
  expectArguments(args, 'target_link_libraries(<target> <PRIVATE|PUBLIC|INTERFACE> <item>...)', 1);
  const name = args[0]!;
  if (!engine.hasTarget(name)) throw new FatalError(`There is no target named "${name}" to link. Create it first.`);
  const target = targetToChange(engine, name);
  if (target.directory !== engine.directory && !engine.project.targets.has(name)) {
    throw new FatalError(`"${name}" was imported in another directory. To link it from here, import it as GLOBAL.`);
  }
  if (target.type === 'UTILITY') throw new CommandError(`"${name}" is a custom target, which links nothing.`);
  if (target.properties.isOn('SYMBOLIC')) throw new CommandError(`"${name}" is SYMBOLIC, so it cannot change.`);
  const entries = readEntries(engine, args.slice(1));
  const add = (): void => {
    for (const entry of entries) {
      checkStyle(engine, target, entry);
      if (entry.visibility !== 'INTERFACE') checkLinkable(engine, entry);
      addLinkItem(engine, target, entry, entry.visibility);
    }
  };
  if (target.directory === engine.directory) add();
  else addFromElsewhere(engine, target, entries, add);
}

export function linkLibraries({ directory, origin }: Engine, args: string[]): void {
  const last = args.at(-1) ?? '';
  if (isLinkConfiguration(last)) throw new CommandError(`"${last}" needs a library after it.`);
  for (const word of args) directory.properties.append('LINK_LIBRARIES', word, origin);
}
