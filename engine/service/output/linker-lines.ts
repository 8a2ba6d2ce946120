// Reads the errors of linkers: GNU's bfd and gold, LLVM's lld, Microsoft's link and Apple's ld.
import type { Place } from '../protocol/state.ts';

/** Where a linker says that a symbol is used or defined. It knows the line only from debugging information. */
export interface Site {
  readonly place?: Place;
  /** An object file or a library, as the linker spelled it. */
  readonly object?: string;
  /** The static library that holds the object. */
  readonly archive?: string;
}

export interface Mention {
  readonly site: Site;
  readonly text: string;
}

export type LinkerLine =
  /** The first of `mentions` is where the error is. */
  | { readonly kind: 'error'; readonly text: string; readonly mentions: readonly Mention[] }
  /** More about the last error. */
  | { readonly kind: 'mention'; readonly mention: Mention }
  /** lld's second line about the last mention. */
  | { readonly kind: 'object'; readonly site: Site }
  /** A line that only prepares those that follow. */
  | { readonly kind: 'heading' };

const linkerName = /^(?:.*?[\\/])??(?:[\w.+-]+-)?(?:ld(?:64)?(?:\.\w+)?|lld-link|mold)(?:\.exe)?: (?:error: )?/;
const OBJECT = String.raw`.*?\.(?:o|obj|so[.\d]*|dll|dylib)`;
const archiveMember = new RegExp(String.raw`^(.*?\.(?:a|lib))(?:\[\w+\])*\((${OBJECT})\)(?::|$)`);
const plainObject = new RegExp(`^(${OBJECT})(?::|$)`);
const sourceLine = /^(.+?):(\d+)(?::\(.*\))?$/;

const gnuFunction = /^(.*): [Ii]n function [`'‘].*:$/;
const gnuError = /^(.*?): (?:error: )?((?:undefined reference to|multiple definition of) .*)$/;
const gnuFirstDefinition = /^(.*): (?:first defined|previous definition) here$/;
const lldError = /^(?:undefined(?: \w+)?|duplicate) symbol: /;
const lldMention = /^>>> (referenced|defined) (?:by|at|in) (.*)$/;
const lldObject = /^>>> {2,}(.*)$/;
const msvcError = /^ *(\S.*?\.(?:obj|lib\(.*?\))) : (?:fatal )?error (LNK\d+: .*)$/;
const msvcFirstDefinition = / already defined in (.*)$/;
const appleUndefined = /^ {2}"?(.+?)"?, referenced from:$/;
const appleDuplicate = /^(duplicate symbol '.*') in:$/;
const appleMention = /^ {4,}(?:.* in )?(.*\.o\)?)$/;

/** Reads "a.o", "libx.a(a.o)" or "a.c:7", or an object with a place after it. A section or a function is dropped. */
function siteOf(text: string): Site {
  const [inArchive, archive, member] = archiveMember.exec(text) ?? [];
  const [plain, object] = plainObject.exec(text) ?? [];
  const rest = text.slice((inArchive ?? plain ?? '').length);
  const [, file, line] = sourceLine.exec(rest) ?? [];
  const place = file ? { file, line: Number(line) } : undefined;
  return { place, object: member ?? object, archive: archive ?? / in archive (.*)$/.exec(rest)?.[1] };
}

function errorAt(text: string, site: Site, firstDefinition?: string): LinkerLine {
  const mentions = [{ site, text: '' }];
  if (firstDefinition) mentions.push({ site: siteOf(firstDefinition), text: 'first defined here' });
  return { kind: 'error', text, mentions };
}

export class LinkerLines {
  /** bfd names the object once, above all the errors in one of its functions. */
  private heading: Site | undefined;
  /** What the indented lines below an error of Apple's linker are. */
  private appleVerb: string | undefined;

  read(line: string): LinkerLine | undefined {
    const text = line.replace(linkerName, '');
    return this.readApple(line) ?? this.readGnu(text) ?? this.readLld(text) ?? this.readMsvc(line);
  }

  private readGnu(text: string): LinkerLine | undefined {
    const heading = gnuFunction.exec(text);
    if (heading && siteOf(heading[1]!).object) {
      this.heading = siteOf(heading[1]!);
      return { kind: 'heading' };
    }
    const [, where, message] = gnuError.exec(text) ?? [];
    if (where !== undefined) {
      const site = siteOf(where);
      const [fault, other = ''] = message!.split(/(?<=['’]); /);
      const whole = site.object ? site : { ...this.heading, place: site.place };
      return errorAt(fault!, whole, gnuFirstDefinition.exec(other)?.[1]);
    }
    const first = gnuFirstDefinition.exec(text);
    return first ? { kind: 'mention', mention: { site: siteOf(first[1]!), text: 'first defined here' } } : undefined;
  }

  private readLld(text: string): LinkerLine | undefined {
    if (lldError.test(text)) return { kind: 'error', text, mentions: [] };
    const [, verb, where] = lldMention.exec(text) ?? [];
    if (verb) {
      // A short name comes first, and then the whole path in brackets.
      const site = siteOf(/:\d+ \((.*:\d+)\)$/.exec(where!)?.[1] ?? where!);
      return { kind: 'mention', mention: { site, text: `${verb} here` } };
    }
    const object = lldObject.exec(text);
    return object ? { kind: 'object', site: siteOf(object[1]!) } : undefined;
  }

  private readMsvc(line: string): LinkerLine | undefined {
    const [whole, object, message] = msvcError.exec(line) ?? [];
    if (!whole) return undefined;
    return errorAt(whole.trim(), siteOf(object!), msvcFirstDefinition.exec(message!)?.[1]);
  }

  private readApple(line: string): LinkerLine | undefined {
    const mention = this.appleVerb && appleMention.exec(line);
    if (mention) return { kind: 'mention', mention: { site: siteOf(mention[1]!), text: `${this.appleVerb} here` } };
    const missing = appleUndefined.exec(line)?.[1];
    const duplicate = appleDuplicate.exec(line)?.[1];
    this.appleVerb = (missing && 'referenced') ?? (duplicate && 'defined');
    const text = missing ? `undefined symbol: ${missing}` : duplicate;
    return text ? { kind: 'error', text, mentions: [] } : undefined;
  }
}
