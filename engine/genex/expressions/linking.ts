// The expressions that belong in lists of libraries and in link options.
import { splitList } from '../../language/lists.ts';
import { GenexError, type GenexContext } from '../context.ts';
import { bit, onText, outermostProperty, takes, type Expression, type ExpressionTable } from '../expression.ts';
import { isAmongIds } from './toolchain.ts';

/** The outermost property while link options are evaluated for the device link step. */
export const DEVICE_LINK_OPTIONS = 'DEVICE_LINK_OPTIONS';
/** They bracket what $<DEVICE_LINK> yields there. */
export const deviceMarkers: readonly string[] = ['<DEVICE_LINK>', '</DEVICE_LINK>'];

const libraryProperties = /^(?:INTERFACE_|IMPORTED_)?LINK_(?:INTERFACE_)?LIBRARIES(?!_ONLY_TARGETS|_STRATEGY)/;
const linkStepProperties =
  /^(?:DEVICE_LINK_OPTIONS|LINK_(?:OPTIONS|DIRECTORIES|DEPENDS|LIBRARY_OVERRIDE.*)|LINKER_TYPE|\w+_LINKER_LAUNCHER)$/;

function isInLibraryList(context: GenexContext): boolean {
  if (context.purpose) return true;
  for (let link = context.chain; link; link = link.outer) if (libraryProperties.test(link.property)) return true;
  return false;
}

function requireLibraryList(context: GenexContext): void {
  if (!isInLibraryList(context)) throw new GenexError('It belongs in a list of libraries to link, and nowhere else.');
}

/** Before CMP0131, $<LINK_ONLY> in a target's own list of libraries made no difference. */
function ignoresLinkOnly({ chain }: GenexContext): boolean {
  let outermost = chain;
  while (outermost?.outer) outermost = outermost.outer;
  return outermost?.property === 'LINK_LIBRARIES' && !outermost.target.policies.isNew('CMP0131');
}

function linkLanguage(context: GenexContext): string {
  if (!context.head || !(isInLibraryList(context) || linkStepProperties.test(outermostProperty(context)))) {
    throw new GenexError('Nothing is being linked here. Use it in link libraries, options, directories or depends.');
  }
  context.observed.usesLinkLanguage = true;
  return context.language ?? '';
}

/** Brackets the libraries with markers that the link line reads. */
function markedLibraries(kind: 'LINK_LIBRARY' | 'LINK_GROUP'): Expression {
  return takes(1, Infinity, ([feature, ...lists], context) => {
    requireLibraryList(context);
    if (!/^\w+$/.test(feature!)) throw new GenexError('Its first argument must be the name of a feature.');
    const [open, close] = [`<${kind}:${feature}>`, `</${kind}:${feature}>`];
    let items = lists.flatMap(splitList);
    if (kind === 'LINK_LIBRARY') items = items.filter((item) => item !== open && item !== close);
    const nested = items.find((item) => item.startsWith('<LINK_GROUP:') || item.startsWith(`<${kind}:`));
    if (nested) throw new GenexError(`$${nested} cannot be nested inside it.`);
    return items.length === 0 ? '' : [open, ...items, close].join(';');
  });
}

function isDeviceLink(context: GenexContext): boolean {
  const property = outermostProperty(context);
  if (!context.head || ![DEVICE_LINK_OPTIONS, 'LINK_OPTIONS', 'LINKER_TYPE'].includes(property))
    throw new GenexError('It belongs in the link options of a target, and nowhere else.');
  return property === DEVICE_LINK_OPTIONS;
}

export const linkExpressions: ExpressionTable = {
  LINK_ONLY: onText((text, context) => {
    requireLibraryList(context);
    return context.purpose === 'compile' && !ignoresLinkOnly(context) ? '' : text;
  }),
  COMPILE_ONLY: onText((text, context) => {
    requireLibraryList(context);
    return context.purpose === 'compile' ? text : '';
  }),
  LINK_LANGUAGE: takes(0, Infinity, (args, context) => {
    const language = linkLanguage(context);
    if (args.length > 0) return bit(language !== '' && args.includes(language));
    if (isInLibraryList(context)) throw new GenexError('Among libraries it must name the languages to match.');
    return language;
  }),
  LINK_LANG_AND_ID: takes(2, Infinity, ([language, ...ids], context) => {
    const id = context.directory.variables.text(`CMAKE_${language}_COMPILER_ID`);
    return bit(linkLanguage(context) === language && language !== '' && isAmongIds(id, ids));
  }),
  LINK_LIBRARY: markedLibraries('LINK_LIBRARY'),
  LINK_GROUP: markedLibraries('LINK_GROUP'),
  HOST_LINK: takes(1, Infinity, (options, context) => (isDeviceLink(context) ? '' : options.join(';'))),
  DEVICE_LINK: takes(1, Infinity, (lists, context) => {
    const options = lists.flatMap(splitList).filter((option) => !deviceMarkers.includes(option));
    return isDeviceLink(context) ? [deviceMarkers[0], ...options, deviceMarkers[1]].join(';') : '';
  }),
};
