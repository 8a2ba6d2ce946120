// Reads the arguments of link, lib and LLVM's programs in their style. Each word has to be understood.
import { TEST_TARGET } from '../../try-compile/test-project.ts';
import { Arguments, isAbsolute, requireOwnOutput } from '../arguments.ts';
import { anyOf } from '../known-options.ts';
import { refuse } from '../refusal.ts';
import { windowsPath } from './cl-arguments.ts';

/** In lower case, and without their "/" or "-". */
const neutral = anyOf(
  'nologo|dll|noentry|brepro|release|manifest:no',
  '(?:debug|incremental|ltcg|dynamicbase|nxcompat|highentropyva|largeaddressaware|safeseh|cetcompat|wx|force)(?::\\w+)?',
  '(?:version|machine|subsystem|entry|opt|stack|heap|guard|ignore|include):[\\w.,=@?$]+',
  '(?:no)?defaultlib(?::[\\w.+-]+)?',
);
const optionWithPath = /^[-/](out|implib|pdb|libpath):(.+)$/is;
const inputFile = /\.(?:obj|o|lib|a|res)$/i;

/** Visual Studio's is not below CMakeFiles. */
export function isInObjectFolder(path: string): boolean {
  return path.replace(/^CMakeFiles[/\\]/, '').startsWith(`${TEST_TARGET}.dir`);
}

export class LinkArguments extends Arguments {
  constructor(words: readonly string[]) {
    super();
    for (const word of words) this.readArgument(word);
  }

  private readArgument(word: string): void {
    if (/^[-/]/.test(word) && neutral.test(word.slice(1).toLowerCase())) return;
    const [, option, value = ''] = optionWithPath.exec(word) ?? [];
    if (option?.toLowerCase() === 'libpath') this.libraryDirectories.push(windowsPath(value));
    else if (option) requireOwnOutput(windowsPath(value));
    else this.readFile(word);
  }

  private readFile(word: string): void {
    if (/^(?:[-@]|\/\w+:)/.test(word) || !inputFile.test(word)) refuse(`the linker option ${word} is not known`);
    const path = windowsPath(word);
    // It would be looked for below each library folder, where only the files at the top are tracked.
    if (!isAbsolute(path) && path.includes('/') && !isInObjectFolder(path))
      refuse(`the library ${word} is named by a relative path`);
    this.files.push(path);
  }
}
