// Reads a command line of GCC or Clang for what it makes the driver look at. Each word has to be understood.
import { nameOf } from '../../host/paths.ts';
import { splitPlainCommand } from '../try-compile/plain-command.ts';
import { driverOption, driverOptionWithValue, linkerSwitch, linkerValues, neutralOption } from './known-options.ts';
import { refuse } from './refusal.ts';

const optionWithValue = /^-(I|L|isystem|iquote|idirafter|include|imacros|Xlinker|o|x|D|U|l|T|[uz]$|-param$)(.*)$/s;
const inputFile = /\.(?:c|cc|cpp|cxx|c\+\+|C|h|o|obj|a|lib|so(?:\.\d+)*)$/;

/** A relative path is in the check's own folder, whose content is part of the key, unless it leads out of there. */
export function requireFollowable(path: string): string {
  const leadsOut = !path.startsWith('/') && path.split('/').includes('..');
  // After "=", a path is relative to the system root.
  if (leadsOut || /^[=$-]/.test(path)) refuse(`the path ${path} is relative to a place that is not tracked`);
  return path;
}

/** What the arguments of a driver name. */
export class DriverArguments {
  /** The options that may change which tools and default folders the driver uses. */
  readonly driverOptions: string[] = [];
  readonly includeDirectories: string[] = [];
  readonly libraryDirectories: string[] = [];
  /** From -include and -imacros. */
  readonly forcedHeaders: string[] = [];
  /** Sources, objects, libraries and linker scripts. */
  readonly files: string[] = [];
  /** What the linker is told, word by word. */
  readonly linkerWords: string[] = [];

  constructor(words: readonly string[]) {
    const rest = [...words];
    while (rest.length > 0) this.readArgument(rest.shift()!, rest);
    const linkerRest = [...this.linkerWords];
    while (linkerRest.length > 0) this.readLinkerArgument(linkerRest.shift()!, linkerRest);
  }

  private readArgument(word: string, rest: string[]): void {
    if (neutralOption.test(word)) return;
    const [, option, attached] = optionWithValue.exec(word) ?? [];
    if (driverOptionWithValue.test(word)) this.driverOptions.push(word, requireFollowable(rest.shift() ?? ''));
    else if (driverOption.test(word)) this.driverOptions.push(word);
    else if (word.startsWith('-Wl,')) this.linkerWords.push(...word.split(',').slice(1));
    else if (option) this.readValue(option, attached || (rest.shift() ?? ''));
    else this.readFile(word);
  }

  private readValue(option: string, value: string): void {
    switch (option) {
      case 'I':
      case 'isystem':
      case 'iquote':
      case 'idirafter':
        this.includeDirectories.push(requireFollowable(value));
        break;
      case 'include':
      case 'imacros':
        this.forcedHeaders.push(requireFollowable(value));
        break;
      case 'Xlinker':
        this.linkerWords.push(value);
        break;
      case 'L':
      case 'T':
        this.linkerWords.push(`-${option}`, value);
        break;
      case 'l':
        this.linkerWords.push(`-l${value}`);
        break;
      case 'x':
        if (!/^(?:c|c\+\+)(?:-header)?$/.test(value)) refuse(`the language of -x ${value} is not tracked`);
        break;
      case 'o':
        if (value.startsWith('/') && value !== '/dev/null') refuse(`it writes ${value}`);
        if (value !== '-') requireFollowable(value);
        break;
    }
  }

  private readLinkerArgument(word: string, rest: string[]): void {
    if (linkerSwitch.test(word)) return;
    const match = /^-([LT])(\/.*)$/s.exec(word) ?? /^--?([\w-]+)(?:=(.*))?$/s.exec(word);
    if (!match) return this.readFile(word);
    const [, name = '', attached] = match;
    if (!Object.hasOwn(linkerValues, name)) refuse(`the linker option ${word} is not known`);
    const kind = linkerValues[name];
    const value = attached ?? rest.shift() ?? '';
    if (value.startsWith('@') || (kind === 'output' && value.includes('/')))
      refuse(`the linker option ${word} has the value ${value}`);
    if (kind === 'file') this.files.push(requireFollowable(value));
    if (kind === 'folder') this.libraryDirectories.push(requireFollowable(value));
  }

  private readFile(word: string): void {
    if (/^[-@]/.test(word)) refuse(`the option ${word} is not known`);
    if (!inputFile.test(word)) refuse(`the kind of the file ${word} is not known`);
    this.files.push(requireFollowable(word));
  }
}

export function wordsOf(line: string): string[] {
  return splitPlainCommand(line) ?? refuse('its command line has shell syntax');
}

export class DriverCommand extends DriverArguments {
  /** The program, and after ccache the compiler too. */
  readonly driver: readonly string[];
  readonly args: readonly string[];

  constructor(line: string) {
    const words = wordsOf(line);
    const length = nameOf(words[0] ?? '') === 'ccache' ? 2 : 1;
    super(words.slice(length));
    this.driver = words.slice(0, length);
    this.args = words.slice(length);
  }
}
