// Reads the arguments of GCC or Clang for what they make the driver look at. Each word has to be understood.
import { Arguments, requireFollowable, requireOwnOutput } from './arguments.ts';
import { driverOption, driverOptionWithValue, linkerSwitch, linkerValues, neutralOption } from './known-options.ts';
import { refuse } from './refusal.ts';

const optionWithValue =
  /^-(I|L|F|isystem|iquote|idirafter|iframework|include|imacros|Xlinker|o|x|D|U|l|T|(?:weak_)?framework$|[uz]$|-param$)(.*)$/s;
const inputFile = /\.(?:c|cc|cpp|cxx|c\+\+|C|h|o|obj|a|lib|tbd|dylib|so(?:\.\d+)*)$/;

export class GnuArguments extends Arguments {
  constructor(words: readonly string[]) {
    super();
    // The compiler would list the headers of the last one only.
    if (words.indexOf('-arch') !== words.lastIndexOf('-arch')) refuse('it is for several architectures');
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
      case 'F':
      case 'iframework':
        this.frameworkDirectories.push(requireFollowable(value));
        break;
      case 'D':
        this.definitions.push(value);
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
      case 'framework':
      case 'weak_framework':
        this.linkerWords.push(`-${option}`, value);
        break;
      case 'l':
        this.linkerWords.push(`-l${value}`);
        break;
      case 'x':
        if (!/^(?:c|c\+\+)(?:-header)?$/.test(value)) refuse(`the language of -x ${value} is not tracked`);
        break;
      case 'o':
        if (value !== '-' && value !== '/dev/null') requireOwnOutput(value);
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
