// Records one library in a target's link properties.
import { upperCase } from '../host/bytes.ts';
import type { Engine } from './engine.ts';
import { isValidTargetName } from './target-names.ts';
import type { Target, Visibility } from './target.ts';

export type LinkConfiguration = 'general' | 'debug' | 'optimized';

export interface LinkItem {
  readonly library: string;
  readonly configuration: LinkConfiguration;
}

export function isLinkConfiguration(word: string): word is LinkConfiguration {
  return word === 'general' || word === 'debug' || word === 'optimized';
}

/** Reads a list in which "debug", "optimized" or "general" may precede a library. */
export function linkItemsOf(words: readonly string[]): LinkItem[] {
  return words.flatMap((library, index): LinkItem[] => {
    const previous = words[index - 1] ?? '';
    if (isLinkConfiguration(library)) return [];
    return [{ library, configuration: isLinkConfiguration(previous) ? previous : 'general' }];
  });
}

function conditioned(engine: Engine, text: string, configuration: LinkConfiguration): string {
  if (configuration === 'general') return text;
  const listed = engine.project.properties.list('DEBUG_CONFIGURATIONS').map(upperCase);
  const tests = (listed.length > 0 ? listed : ['DEBUG']).map((name) => `$<CONFIG:${name}>`);
  const isDebug = tests.length > 1 ? `$<OR:${tests.join(',')}>` : tests[0]!;
  return `$<${configuration === 'debug' ? isDebug : `$<NOT:${isDebug}>`}:${text}>`;
}

/** Before policy CMP0073, the cache listed what each library links to. */
function recordInCache(engine: Engine, target: Target, { library, configuration }: LinkItem): void {
  if (target.type === 'EXECUTABLE' || !target.hasArtifact || library === target.name || library.includes('$<')) return;
  const type = engine.directory.findTarget(library)?.type;
  if (type === 'INTERFACE_LIBRARY' || type === 'OBJECT_LIBRARY') return;
  const name = `${target.name}_LIB_DEPENDS`;
  const value = `${engine.variables.text(name)}${configuration};${library};`;
  engine.cache.set(name, value, 'STATIC', 'Dependencies for the target', engine.origin);
}

export function addLinkItem(engine: Engine, target: Target, item: LinkItem, visibility: Visibility): void {
  const { library, configuration } = item;
  const { properties, type } = target;
  const { origin } = engine;
  const text = conditioned(engine, library, configuration);
  if (visibility !== 'INTERFACE') {
    // The marker lets an export find the name inside the condition.
    const isMarked = configuration !== 'general' && engine.directory.findTarget(library)?.isImported === false;
    const own = isMarked ? conditioned(engine, `$<TARGET_NAME:${library}>`, configuration) : text;
    properties.append('LINK_LIBRARIES', own, origin);
    if (!target.policies.isNew('CMP0073')) recordInCache(engine, target, item);
  }
  if (visibility !== 'PRIVATE') properties.append('INTERFACE_LINK_LIBRARIES', text, origin);
  else if (type === 'STATIC_LIBRARY' || type === 'OBJECT_LIBRARY') {
    const mayBeTarget = isValidTargetName(library) || library.includes('$<');
    properties.append('INTERFACE_LINK_LIBRARIES', mayBeTarget ? `$<LINK_ONLY:${text}>` : text, origin);
  }
}
