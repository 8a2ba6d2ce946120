// The value of $<TARGET_PROPERTY>.
import { GenexError, type GenexContext, type PropertyChain } from '../../genex/context.ts';
import { locationConfiguration, readTargetProperty } from '../../model/target-properties.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { closureOf, walkInterfaces } from './closure.ts';
import { compatibleValue, noteReadWhileLinking } from './compatibility.ts';
import { consumerOf, linkInterface, type Purpose } from './link-items.ts';
import { linkerLanguageOf } from './link-language.ts';
import { evaluateProperty, isInChain } from './requirements.ts';

const INTERFACE = 'INTERFACE_';
const compileProperties = new Set([
  'AUTOMOC_MACRO_NAMES',
  'AUTOUIC_OPTIONS',
  'COMPILE_DEFINITIONS',
  'COMPILE_FEATURES',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'PRECOMPILE_HEADERS',
  'SOURCES',
  'SYSTEM_INCLUDE_DIRECTORIES',
]);
const linkProperties = new Set(['LINK_DEPENDS', 'LINK_DIRECTORIES', 'LINK_OPTIONS']);

export function isEvaluatingLinkLibraries(context: GenexContext): boolean {
  let top: PropertyChain | undefined = context.chain;
  while (top?.outer) top = top.outer;
  return context.purpose !== undefined && top !== undefined && top.property.includes('LINK_LIBRARIES');
}

/** From TRANSITIVE_COMPILE_PROPERTIES and TRANSITIVE_LINK_PROPERTIES, here or in a dependency. */
function declaredPurpose(resolved: ResolvedTarget, base: string, isInterface: boolean): Purpose | undefined {
  return (['link', 'compile'] as const).find((purpose) => {
    const declaration = purpose === 'link' ? 'TRANSITIVE_LINK_PROPERTIES' : 'TRANSITIVE_COMPILE_PROPERTIES';
    const holders = [resolved, ...dependenciesOf(resolved, resolved, purpose, isInterface)];
    return holders.some(({ properties }) =>
      properties.list(declaration).some((name) => name === base || name === INTERFACE + base),
    );
  });
}

function builtInPurpose(base: string, { directory, policies = directory.policies }: GenexContext): Purpose | undefined {
  if (compileProperties.has(base)) return 'compile';
  if (linkProperties.has(base)) return directory.policies.isNew('CMP0166') ? 'link' : 'compile';
  return base === 'LINK_LIBRARIES' && policies.isNew('CMP0189') ? 'link' : undefined;
}

function dependenciesOf(
  resolved: ResolvedTarget,
  head: ResolvedTarget,
  purpose: Purpose,
  isInterface: boolean,
): ResolvedTarget[] {
  if (!isInterface) return [...closureOf(resolved, purpose)];
  // Nothing can link such a program, so it passes nothing on.
  if (resolved.target.type === 'EXECUTABLE' && !resolved.target.isExecutableWithExports) return [];
  const consumer = consumerOf(head, purpose);
  return walkInterfaces(resolved, linkInterface(resolved, consumer), consumer).filter((each) => each !== resolved);
}

function transitiveValue(resolved: ResolvedTarget, name: string, purpose: Purpose, context: GenexContext): string {
  const isInterface = name.startsWith(INTERFACE);
  const head = isInterface && context.head ? resolved.peer(context.head) : resolved;
  const inherited = isInterface ? name : INTERFACE + name;
  const inner = { ...context, chain: { target: resolved.target, property: name, outer: context.chain } };
  return [
    ...evaluateProperty(resolved, name, head, context.language, context),
    ...dependenciesOf(resolved, head, purpose, isInterface).flatMap((each) =>
      evaluateProperty(each, inherited, head, context.language, inner),
    ),
  ]
    .map(({ value }) => value)
    .join(';');
}

export function evaluateTargetProperty(resolved: ResolvedTarget, name: string, context: GenexContext): string {
  const { target } = resolved;
  const { chain } = context;
  const isLinking = isEvaluatingLinkLibraries(context);
  if (name === 'LINKER_LANGUAGE') {
    if (target.type === 'STATIC_LIBRARY' && (isLinking || chain?.property.endsWith('SOURCES'))) {
      throw new GenexError(
        "A static library's LINKER_LANGUAGE follows from its sources and libraries, so they cannot ask for it.",
      );
    }
    return target.isCompiled ? linkerLanguageOf(resolved) : '';
  }
  if (chain?.target === target && chain.property === name && !chain.outer) {
    throw new GenexError(`The ${name} of "${target.name}" refers to itself.`);
  }
  if (isInChain(chain, resolved, name)) return '';
  if (!target.isImported && locationConfiguration(target, name) !== undefined) {
    throw new GenexError(`Only an imported target has a ${name}. Use $<TARGET_FILE:${target.name}>.`);
  }

  const isInterface = name.startsWith(INTERFACE);
  const base = isInterface ? name.slice(INTERFACE.length) : name;
  const builtIn = builtInPurpose(base, context);
  const stored = readTargetProperty(target, name);
  if (isLinking) {
    if (builtIn && base !== 'LINK_LIBRARIES') {
      throw new GenexError(`${name} is passed on by the linked libraries, so the list of those cannot depend on it.`);
    }
    if (stored === undefined) noteReadWhileLinking(resolved, name);
    return stored ?? '';
  }
  const purpose = builtIn ?? declaredPurpose(resolved, base, isInterface);
  if (purpose) return transitiveValue(resolved, name, purpose, context);
  const isLinked = target.isCompiled && target.type !== 'OBJECT_LIBRARY';
  return (isLinked ? compatibleValue(resolved, name) : undefined) ?? stored ?? '';
}
