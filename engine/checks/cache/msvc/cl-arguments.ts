// Reads the arguments of MSVC's compiler or of clang-cl. Each word has to be understood, by the rule in known-options.ts.
import { Arguments, requireFollowable, requireOwnOutput } from '../arguments.ts';
import { anyOf, driverOption, neutralOption } from '../known-options.ts';
import { refuse } from '../refusal.ts';

/** Without their "/" or "-". */
const neutral = anyOf(
  'nologo|c|T[CP]|FS|FC|J|bigobj|sdl-?|utf-8|validate-charset-?|permissive-?|Brepro-?',
  'M[DT]d?',
  'O(?:[12dgistxy]-?|b[0-3])+',
  'G[AFLRSTdrvwyzm]-?|Gs\\d*',
  'EH(?:[acrs]-?)+',
  'RTC[1csu]+',
  'Z[7ail]|Zo-?|Zp\\d*|Zm\\d+|ZH:\\w+',
  'W(?:[0-4]|all|X-?)|w(?:[1-4deo]\\d+)?',
  '(?:Zc|std|fp|arch|guard|volatile|favor|diagnostics|(?:source|execution)-charset):[\\w.+,=-]+',
  'external:(?:W[0-4]|anglebrackets|templates-?)',
  'MP\\d*|openmp(?::\\w+|-)?|Qspectre-?|vm[bgmsv]|vd[0-2]',
);
/** Of clang-cl, whose target decides on its default folders. */
const clangOption = anyOf('-f(?:ms-compatibility-version|msc-version)=[\\d.]+');
const optionWithValue = /^[-/](I|external:I|imsvc|FI|D|U|Tc|Tp|F[od]:?)(.*)$/s;
const inputFile = /\.(?:c|cc|cpp|cxx)$/i;

/** These tools take either slash. */
export function windowsPath(word: string): string {
  return requireFollowable(word.replaceAll('\\', '/'));
}

export class ClArguments extends Arguments {
  constructor(words: readonly string[]) {
    super();
    const divider = words.includes('--') ? words.indexOf('--') : words.length;
    const rest = words.slice(0, divider);
    while (rest.length > 0) this.readArgument(rest.shift()!, rest);
    for (const word of words.slice(divider + 1)) this.readFile(word);
    if (!words.some((word) => /^[-/]c$/.test(word))) refuse('the compiler goes on to link');
  }

  private readArgument(word: string, rest: string[]): void {
    if (/^[-/]/.test(word) && neutral.test(word.slice(1))) return;
    const [, option, attached] = optionWithValue.exec(word) ?? [];
    if (option) this.readValue(option, attached || (rest.shift() ?? ''));
    else if (clangOption.test(word) || (/^-(?:m|-target)/.test(word) && driverOption.test(word)))
      this.driverOptions.push(word);
    // Of GCC's options, clang-cl takes these.
    else if (!(/^-[Wfm]/.test(word) && neutralOption.test(word))) this.readFile(word);
  }

  private readValue(option: string, value: string): void {
    if (option === 'D') this.definitions.push(value.replace('#', '='));
    else if (option === 'FI') this.forcedHeaders.push(windowsPath(value));
    else if (option.startsWith('T')) this.files.push(windowsPath(value));
    else if (option.startsWith('F')) requireOwnOutput(windowsPath(value));
    else if (option !== 'U') this.includeDirectories.push(windowsPath(value));
  }

  private readFile(word: string): void {
    if (/^[-@]/.test(word) || !inputFile.test(word)) refuse(`the option ${word} is not known`);
    this.files.push(windowsPath(word));
  }
}
