// The headers that a source asks for, in all branches of its conditions, as far as its own text tells.
export interface HeaderScan {
  /** To be looked for in the search path. */
  readonly names: readonly string[];
  /** Those of them that are also looked for beside the file. */
  readonly quotedNames: readonly string[];
  /** A macro names a header, so any name may be looked for beside the file. */
  readonly isComputed: boolean;
  /** Its meaning depends on the time, or on files that no report lists. */
  readonly isOpaque: boolean;
}

const directive = /^[ \t]*#[ \t]*(?:include|include_next|import)\b[ \t]*(?:<([^>\n]*)>|"([^"\n]*)")?/gm;
const question = /\b__has_include(?:_next)?(?:__)?\s*(?:\(\s*(?:<([^>\n]*)>|"([^"\n]*)"))?/g;
const opaque = /__(?:DATE|TIME|TIMESTAMP)__|__has_embed|#[ \t]*embed\b|\.(?:incbin|include)[ \t]+\\"/;

export function scanHeaders(text: string): HeaderScan {
  const directives = [...text.matchAll(directive)];
  const questions = text.includes('__has_include') ? [...text.matchAll(question)] : [];
  const lacksName = ([, angled, quoted]: RegExpMatchArray): boolean => angled === undefined && quoted === undefined;
  const matches = [...directives, ...questions];
  return {
    names: matches.flatMap(([, angled, quoted]) => angled ?? quoted ?? []),
    quotedNames: matches.flatMap(([, , quoted]) => quoted ?? []),
    isComputed: directives.some(lacksName),
    isOpaque: opaque.test(text) || questions.some(lacksName),
  };
}
