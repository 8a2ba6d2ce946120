// What the text of a source or a header says about whether its compilation can be tracked, and how.
import type { FileSystem } from '../../host/file-system.ts';
import { refuse } from './refusal.ts';

/** A path is here a name that is absolute or has "..", and so leads where no include folder reaches. */
export interface SourceTraits {
  readonly asksForPath: boolean;
  readonly definesPath: boolean;
  /** A macro may supply the name of a header. */
  readonly asksByMacro: boolean;
}

/** The time, and files that the preprocessor, the assembler or the linker reads without listing them. */
const untracked =
  /__(?:DATE|TIME|TIMESTAMP)__|__has_embed|#[ \t]*embed\b|\.incbin\b|\.include[ \t]*\\"|GCC[ \t]+dependency|#[ \t]*(?:using\b|import\b.*\.(?:tlb|dll|exe|olb|ocx))|comment[ \t]*\([ \t]*(?:lib[ \t]*,[^)\n]*[/\\]|linker[ \t]*,[^)\n]*(?:[:=]\\?"?(?:[A-Za-z]:)?[/\\]\w|\.\.[/\\]))/;
const DIRECTIVE = String.raw`(?:#|%:)[ \t]*`;
const PATH = String.raw`.*?(?:[ \t<"(,=](?:[A-Za-z]:)?/[\w.]|[<"](?:[A-Za-z]:\\|\\\\\w)|\.\.[/\\])`;
const questionForPath = new RegExp(`(?:${DIRECTIVE}(?:include|import|if|elif)|__has_include)${PATH}`);
const definitionOfPath = new RegExp(`${DIRECTIVE}define${PATH}`);
/** The start of a directive, which a comment may precede. Comments are not removed, since that takes a whole lexer. */
const LINE_START = String.raw`(?:^|\*/)[ \t\f\v]*${DIRECTIVE}`;
/** With a macro's name, or a comment, in the place of the header. */
const computedInclude = new RegExp(
  String.raw`${LINE_START}(?:include|include_next|import)\b[ \t]*[\w$\\/\f\v\x80-\xff]`,
  'm',
);
const computedQuestion = new RegExp(
  [
    // It is neither a test for the feature itself, nor has a plain name after it.
    String.raw`(?<!(?:defined[ \t(]*|ifn?def[ \t]+))\b__has_include\w*\b(?![ \t]*\([ \t]*[<"])`,
    // It may be in a directive, and that is none whose rest is only a comment.
    String.raw`(?<=(?:#|%:|\*/).*)(?<!^[ \t]*#[ \t]*(?:endif|else)\b[^#%\n]*)`,
  ].join(''),
  'm',
);

/** `subject` is what a refusal calls the text. */
export function traitsOf(text: string, subject: string): SourceTraits {
  const joined = text.replace(/\\\r?\n/g, '');
  const found = untracked.exec(joined)?.[0];
  if (found) refuse(`${subject} uses ${found}`);
  return {
    asksForPath: questionForPath.test(joined),
    definesPath: definitionOfPath.test(joined),
    asksByMacro: computedInclude.test(joined) || (joined.includes('__has_include') && computedQuestion.test(joined)),
  };
}

/** Whether these texts together may look for a header where no include folder reaches. */
export function mayLeaveRoots(all: readonly SourceTraits[]): boolean {
  const has = (trait: keyof SourceTraits): boolean => all.some((traits) => traits[trait]);
  return has('asksForPath') || (has('definesPath') && has('asksByMacro'));
}

/** Most checks read the same few hundred headers. */
export class SourceTraitsCache {
  private readonly known = new Map<string, SourceTraits>();

  constructor(private readonly files: FileSystem) {}

  of(path: string, fingerprint: string): SourceTraits {
    const key = `${path} ${fingerprint}`;
    const known = this.known.get(key);
    if (known) return known;
    if (!this.files.canAccess(path, 'read')) refuse(`the header ${path} cannot be read`);
    const traits = traitsOf(this.files.read(path), path);
    this.known.set(key, traits);
    return traits;
  }
}
