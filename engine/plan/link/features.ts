// $<LINK_LIBRARY> and $<LINK_GROUP> features, as the toolchain defines them.
import { splitList } from '../../language/lists.ts';
import { linkerLanguageOf } from '../resolve/link-language.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import type { LinkNode } from './graph.ts';
import { wrapLinkerOptions } from './options.ts';

const typeNames: Readonly<Record<string, string>> = {
  STATIC_LIBRARY: 'STATIC',
  SHARED_LIBRARY: 'SHARED',
  MODULE_LIBRARY: 'MODULE',
  EXECUTABLE: 'EXECUTABLE',
};

const validAttribute =
  /^(?:LIBRARY_TYPE=(?:(?:STATIC|SHARED|MODULE|EXECUTABLE)(?:,|$))+|OVERRIDE=[\w,]+|DEDUPLICATION=(?:YES|NO|DEFAULT))$/;

/** An attribute of CMAKE_LINK_LIBRARY_<FEATURE>_ATTRIBUTES. */
export function featureAttribute(head: ResolvedTarget, feature: string, name: string): string[] | undefined {
  const { variables } = head;
  const variable = `LINK_LIBRARY_${feature}_ATTRIBUTES`;
  const attributes = splitList(
    variables.get(`CMAKE_${linkerLanguageOf(head)}_${variable}`) ?? variables.get(`CMAKE_${variable}`),
  );
  const unknown = attributes.filter((attribute) => !validAttribute.test(attribute));
  if (unknown.length > 0)
    head.error(
      `CMAKE_${variable} holds ${unknown.join(', ')}. Its attributes are LIBRARY_TYPE=<types>, OVERRIDE=<features> and DEDUPLICATION=YES|NO|DEFAULT.`,
    );
  return attributes
    .find((attribute) => attribute.startsWith(`${name}=`))
    ?.slice(name.length + 1)
    .split(',');
}

function overrideFor(head: ResolvedTarget, name: string): string | undefined {
  const language = linkerLanguageOf(head);
  const specific = head.evaluatedProperty(`LINK_LIBRARY_OVERRIDE_${name}`, language);
  const [feature, ...libraries] = head.evaluatedProperty('LINK_LIBRARY_OVERRIDE', language)?.split(',') ?? [];
  return specific || (libraries.includes(name) ? feature : undefined);
}

function suitsType(head: ResolvedTarget, { item }: LinkNode, feature: string): boolean {
  const type = item.target?.target.type;
  if (feature === 'DEFAULT' || !type || type === 'UNKNOWN_LIBRARY') return true;
  const allowed = featureAttribute(head, feature, 'LIBRARY_TYPE') ?? Object.values(typeNames);
  if (allowed.includes(typeNames[type] ?? '')) return true;
  head.warnOnce(
    `The link feature ${feature} does not apply to the ${type} "${item.name}", so "${head.target.name}" links it plainly.`,
  );
  return false;
}

/** The one feature that a library is linked with. Undefined for a plain link. */
export function featureOf(head: ResolvedTarget, node: LinkNode, hasOverrides: boolean): string | undefined {
  if (node.isRuntimeOnly) return undefined;
  const override = hasOverrides ? overrideFor(head, node.item.name) : undefined;
  if (!override && node.features.length <= 1 && !node.item.feature) return undefined;
  const asked = new Set(
    [...(override ? [override] : node.features)].map((feature) =>
      suitsType(head, node, feature) ? feature : 'DEFAULT',
    ),
  );
  const overridden = [...asked].flatMap((feature) => featureAttribute(head, feature, 'OVERRIDE') ?? []);
  const standing = [...asked].filter((feature) => !overridden.includes(feature));
  if (standing.length !== 1) {
    head.error(
      `"${head.target.name}" would link "${node.item.name}" with the conflicting features ${[...asked].join(' and ')}. Choose one with LINK_LIBRARY_OVERRIDE.`,
    );
  }
  return standing[0] === 'DEFAULT' ? undefined : standing[0];
}

function definitionOf(head: ResolvedTarget, kind: 'LIBRARY' | 'GROUP', feature: string): string[] | undefined {
  const { variables, target } = head;
  const language = linkerLanguageOf(head);
  const name = `LINK_${kind}_USING_${feature}`;
  const variable =
    variables.get(`CMAKE_${language}_${name}_SUPPORTED`) === undefined ? `CMAKE_${name}` : `CMAKE_${language}_${name}`;
  const definition = variables.get(variable);
  if (definition !== undefined && variables.isOn(`${variable}_SUPPORTED`)) return definition.split(';');
  head.error(
    `"${target.name}" uses the $<LINK_${kind}> feature ${feature}, which is not defined for linking ${language} with this toolchain.`,
  );
  return undefined;
}

function quoted(head: ResolvedTarget, option: string): string {
  const words = wrapLinkerOptions(head, [{ value: option, origin: undefined }], linkerLanguageOf(head));
  return words.map(({ value }) => value).join(' ');
}

export function groupFlags(head: ResolvedTarget, feature: string): { before: string; after: string } {
  const definition = definitionOf(head, 'GROUP', feature) ?? ['', ''];
  if (definition.length !== 2)
    head.error(`The link group feature ${feature} must be defined as two elements: what goes before and after.`);
  return { before: quoted(head, definition[0] ?? ''), after: quoted(head, definition[1] ?? '') };
}

/** The spellings of one library, already quoted. */
export interface LibrarySpellings {
  readonly isPath: boolean;
  /** The path, or the bare name. */
  readonly LIBRARY: string;
  /** As the project wrote it, or a target's path. */
  readonly LIB_ITEM: string;
  /** As it would be linked with no feature. */
  readonly LINK_ITEM: string;
}

export interface LibraryFeature {
  readonly before: string;
  readonly after: string;
  decorate(library: LibrarySpellings): string;
}

export function libraryFeature(head: ResolvedTarget, feature: string): LibraryFeature {
  const definition = definitionOf(head, 'LIBRARY', feature) ?? ['<LINK_ITEM>'];
  const [before, pattern = '', after] = definition.length === 3 ? definition : ['', definition[0], ''];
  const patternFor = (kind: 'PATH' | 'NAME'): string =>
    pattern.replace(/(PATH|NAME)\{([^}]*)\}/g, (_, which, text) => (which === kind ? text : ''));
  const placeholder = /<(LIBRARY|LIB_ITEM|LINK_ITEM)>/g;
  if (
    (definition.length !== 1 && definition.length !== 3) ||
    [patternFor('PATH'), patternFor('NAME')].some((text) => text.search(placeholder) < 0)
  ) {
    head.error(
      `The link feature ${feature} must be defined as one or three elements, with <LIBRARY>, <LIB_ITEM> or <LINK_ITEM> in the middle one.`,
    );
  }
  return {
    before: quoted(head, before!),
    after: quoted(head, after!),
    decorate: (library) =>
      quoted(head, patternFor(library.isPath ? 'PATH' : 'NAME')).replace(
        placeholder,
        (_, name: 'LIBRARY' | 'LIB_ITEM' | 'LINK_ITEM') => library[name],
      ),
  };
}
