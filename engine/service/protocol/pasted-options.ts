// Finds the cache entries in text that was copied from a README or a shell. Nobody says which shell, so the habits of
// sh, cmd.exe and PowerShell are all understood. Nothing is expanded or run.
import { parseAssignment, type Assignment } from '../../cache/cache-file.ts';

export interface PastedOptions {
  /** Where a name comes twice, the later one has won. */
  readonly assignments: readonly Assignment[];
  /** The words and commands that set no entry. */
  readonly leftOut: readonly string[];
  /** The names of the entries in whose value a shell would have replaced something. */
  readonly unexpanded: readonly string[];
  readonly error?: string;
}

interface Word {
  text: string;
  hasExpansion: boolean;
}

/** Web pages and word processors curl quotes, and Markdown puts code between backticks. */
const closingQuotes: Readonly<Record<string, string>> = { '"': '"', "'": "'", '“': '”', '‘': '’', '`': '`' };
/** Also when a one-line field has already turned the line break into a space. */
const continuation = /[\\^`][ \t]*\r?\n|(?<=\s)[\\^`](?=\s|$)/g;
const endOfCommand = /^(?:[\r\n]|&&|\|\|?|;(?=\s|$))/;
const substitution = /^\$\([^()\n]*\)/;
const expansion = /^(?:\$[\w{(]|%\w+%)/;
/** From the start of a Windows path on, a backslash is no escape. */
const windowsPath = /(?:^|[=;\s]|[-/][A-Z])(?:[A-Za-z]:|\.\.?|%\w+%)\\|=\\\\\w/;
const cmakeProgram = /(?:^|[\\/>])(?:c?cmake3?|cmake-gui|mortise|mortise-gui)(?:\.exe)?$/i;
const prompt = /^(?:[$%>*-]|PS>?)$/;
const bareAssignment = /^\w[\w.+-]*(?::[A-Z]+)?=/;

const namedOptions: Readonly<Record<string, string>> = {
  '--toolchain': 'CMAKE_TOOLCHAIN_FILE:FILEPATH',
  '--install-prefix': 'CMAKE_INSTALL_PREFIX:PATH',
};

class Scanner {
  private at = 0;
  unclosedQuote: string | undefined;

  constructor(private readonly text: string) {}

  commands(): Word[][] {
    const commands: Word[][] = [[]];
    while (this.at < this.text.length) {
      if (this.take(endOfCommand)) commands.push([]);
      else if (!this.take(/^(?:\s|#.*|```.*)/)) commands.at(-1)!.push(this.word());
    }
    return commands;
  }

  private get rest(): string {
    return this.text.slice(this.at);
  }

  private take(pattern: RegExp): string | undefined {
    const taken = pattern.exec(this.rest)?.[0];
    this.at += taken?.length ?? 0;
    return taken;
  }

  private word(): Word {
    const word = { text: '', hasExpansion: false };
    const start = this.at;
    let closing: string | undefined;
    while (this.at < this.text.length) {
      if (!closing && (/^\s/.test(this.rest) || endOfCommand.test(this.rest))) break;
      const character = this.text[this.at]!;
      const isLiteral = closing === "'" || closing === '’';
      // Inside a word, a backtick is the shell's way to run a command.
      const isCommand = character === '`' && this.at > start;
      // PowerShell writes an apostrophe between single quotes twice.
      if (closing === "'" && this.take(/^''/)) word.text += "'";
      else if (character === closing) {
        closing = undefined;
        this.at++;
      } else if (!closing && !isCommand && Object.hasOwn(closingQuotes, character)) {
        closing = closingQuotes[character];
        this.at++;
      } else if (isLiteral) word.text += this.text[this.at++];
      else this.extend(word, closing !== undefined);
    }
    if (closing) this.unclosedQuote ??= this.text.slice(start).split('\n')[0];
    return word;
  }

  /** By one character, one escape or one command in brackets. */
  private extend(word: Word, isQuoted: boolean): void {
    const command = this.take(substitution) ?? this.take(/^`[^`\n]*`/);
    word.hasExpansion ||= command !== undefined || expansion.test(this.rest);
    const escape = isQuoted ? /^\\["$\\`]/ : /^\\[ "'$\\`;()<>&|*#]/;
    const mayEscape = !command && !windowsPath.test(word.text + this.rest.slice(0, word.text.endsWith('=') ? 3 : 1));
    const escaped = mayEscape ? this.take(escape)?.slice(1) : undefined;
    word.text += command ?? escaped ?? this.text[this.at++];
  }
}

/** The words of a command that may be options. All others go to `leftOut`. */
function optionsOf(command: readonly Word[], leftOut: string[]): Word[] {
  const words = prompt.test(command[0]?.text ?? '') ? command.slice(1) : [...command];
  const texts = words.map(({ text }) => text);
  // Lines of a CMakeCache.txt, or of a list in a README.
  if (texts.every((text) => bareAssignment.test(text)))
    return words.map((word) => ({ ...word, text: `-D${word.text}` }));
  if (/^(?:[-–]|\.\.?(?:[\\/]|$))/.test(texts[0]!) && !cmakeProgram.test(texts[0]!)) return words;
  const program = texts.findIndex((text) => cmakeProgram.test(text));
  const isConfiguring = program >= 0 && !/^(?:--build|--install|-E|-P)$/.test(texts[program + 1] ?? '');
  const others = isConfiguring ? texts.slice(0, program) : texts;
  if (others.length > 0) leftOut.push(others.join(' '));
  return isConfiguring ? words.slice(program + 1) : [];
}

/** Takes the first option from `words`, with its value. Undefined, with nothing taken, unless it sets an entry. */
function takeDefinition(words: Word[]): Word | undefined {
  const [, option = '', attached] = /^([-–]D|--[a-z-]+(?==|$))(.*)$/s.exec(words[0]!.text) ?? [];
  const named = namedOptions[option];
  if (!named && !option.endsWith('D')) return undefined;
  const first = words.shift()!;
  const value = attached ? { ...first, text: named ? attached.slice(1) : attached } : words.shift();
  const text = value?.text ?? '';
  return { text: named ? `${named}=${text}` : text, hasExpansion: value?.hasExpansion ?? false };
}

export function readPastedOptions(pasted: string): PastedOptions {
  const scanner = new Scanner(pasted.replace(continuation, ' '));
  const assignments = new Map<string, Assignment>();
  const leftOut: string[] = [];
  const unexpanded: string[] = [];
  let error: string | undefined;
  for (const command of scanner.commands()) {
    const words = optionsOf(command, leftOut);
    const others: string[] = [];
    while (words.length > 0) {
      const definition = takeDefinition(words);
      const assignment = definition && parseAssignment(definition.text);
      if (!definition) others.push(words.shift()!.text);
      else if (!assignment?.name || assignment.name.includes('"'))
        error ??= `-D needs NAME=VALUE or NAME:TYPE=VALUE, not "${definition.text}".`;
      else if (/[\r\n]/.test(definition.text)) error ??= `The value of ${assignment.name} cannot hold a line break.`;
      else assignments.set(assignment.name, assignment);
      if (assignment && definition.hasExpansion) unexpanded.push(assignment.name);
    }
    if (others.length > 0) leftOut.push(others.join(' '));
  }
  if (scanner.unclosedQuote) error = `A quote is not closed in ${scanner.unclosedQuote}`;
  return { assignments: [...assignments.values()], leftOut, unexpanded, error };
}

/** Whether text in the place of an entry's name is meant as options instead. */
export function looksLikeOptions(text: string): boolean {
  return /(?:^|\s)["'`“‘]?[-–]D|=/.test(text);
}
