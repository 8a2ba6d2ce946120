// Reads a command line of a GCC-like driver, for what it may make the driver look at.
import { splitUnixCommand } from '../../language/shell-words.ts';

export interface DriverCommand {
  readonly program: string;
  /** The options that may change which tools and default folders the driver uses. */
  readonly driverOptions: readonly string[];
  readonly includeDirectories: readonly string[];
  readonly libraryDirectories: readonly string[];
  /** From -include and -imacros. */
  readonly headerNames: readonly string[];
  /** Other absolute paths that the command mentions. */
  readonly paths: readonly string[];
}

/** What only the shell can resolve. */
const shellSyntax = /[$`]|^(?:[^"'\\]|"(?:[^"\\]|\\.)*"|'[^']*'|\\.)*?[|&;<>*?~(#]/s;
/** Options that read or write what no report shows, or whose meaning depends on the machine. */
const opaqueOption = new RegExp(
  [
    '^(?:@|-M|-Wp,|-X(?!linker)|-Wa,.*-I|--?specs|--config|-wrapper|-save-temps|-include-pch|-iprefix|-iwith|-F|-I[=-])',
    '^-f(?:plugin|pass-plugin|profile-(?:\\w+-)?use|auto-profile|(?:implicit-|cxx-)?module|dump|opt-info|time-trace)',
    '=native$|(?:^|,)(?:@|--?(?:Map|out-implib|dependency-file|plugin|just-symbols)\\b)|(?:^(?:-[IL])?|[,=])\\.\\.(?:/|$)',
  ].join('|'),
);
/** Options that leave the driver's choice of tools and folders alone. */
const neutralOption =
  /^-(?:[DUOgWl]|f(?!use-ld|short|no-exceptions|no-rtti)|-?std=|pedantic|ansi$|[cvwsE]$|pipe$|pthread$|rdynamic$|(?:no-)?pie$|m(?:no-)?(?:s?sse|avx|fma|bmi|aes|pclmul|f16c|popcnt))/;
const withValue = /^-(I|L|isystem|iquote|idirafter|include|imacros|Xlinker|o|x|D|U|l|u|z)(.*)$/s;
const driverOptionWithValue = /^(?:-target|--sysroot|-isysroot|-arch|-B|-gcc-toolchain)$/;

/** Undefined when the command may do more than can be tracked. */
export function readDriverCommand(line: string): DriverCommand | undefined {
  if (shellSyntax.test(line)) return undefined;
  const [program = '', ...words] = splitUnixCommand(line);
  if (!program.startsWith('/') || words.some((word) => opaqueOption.test(word))) return undefined;
  const [driverOptions, others]: [string[], string[]] = [[], []];
  const values: [option: string, value: string][] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const [, option, attached] = withValue.exec(word) ?? [];
    if (option) values.push([option, attached || (words[++at] ?? '')]);
    else if (driverOptionWithValue.test(word)) driverOptions.push(word, words[++at] ?? '');
    else (word.startsWith('-') && !neutralOption.test(word) ? driverOptions : others).push(word);
  }
  const valuesOf = (...options: string[]): string[] =>
    values.flatMap(([option, value]) => (options.includes(option) ? value : []));
  const pieces = [...others, ...valuesOf('Xlinker')].flatMap((word) => word.split(/,-L|[,=:]/));
  return {
    program,
    driverOptions,
    includeDirectories: valuesOf('I', 'isystem', 'iquote', 'idirafter'),
    libraryDirectories: valuesOf('L'),
    headerNames: valuesOf('include', 'imacros'),
    paths: pieces.filter((piece) => piece.startsWith('/')),
  };
}
