// Whether a check can only write in its own folder, whatever its compiler. Only then may it run on a guess or in a dry run.
import { withoutCodeView } from '../../formats/coff-debug.ts';
import { ElfFile } from '../../formats/elf.ts';
import type { FileSystem } from '../../host/file-system.ts';
import type { Host } from '../../host/host.ts';
import { nameOf } from '../../host/paths.ts';
import type { CheckPlan } from './check-plan.ts';
import { plainWordsOf, splitPlainCommand } from './plain-command.ts';

// prettier-ignore
const readingOptions = [
  '-[ILFBDUT]', '-(?:isystem|iquote|idirafter|iframework|isysroot|include|imacros|imsvc|ccbin)', '--?specs',
  '--(?:sysroot|gcc-toolchain|ld-path|cuda-path|rc|mt)', '-f(?:use-ld|(?:file|debug|macro)-prefix-map)',
  '--?(?:rpath|rpath-link|version-script|dynamic-list|script|syslibroot)', '[-/]external:I', '[-/](?:LIBPATH|libpath):',
  '/(?:[ID]|FI)',
].join('|');
/** What follows one of these, in the same word or the next, is only read. */
const readingOption = new RegExp(`^(?:${readingOptions})`);
const readingOptionAlone = new RegExp(`^(?:${readingOptions})$`);
const inputFile = /\.(?:c|cc|cpp|cxx|c\+\+|h|mm?|s|asm|f\d*|for|cu|hip|rc|o|obj|a|lib|tbd|dylib|so(?:\.\d+)*)$/i;
/** MSVC's options start as absolute paths do. */
const msvcOption = /^\/(?:F[odepa]|[\w+-]+(?::|$))/;
const pathElsewhere = /(?:^|[=,:@]|^-[A-Za-z-]+)(?:[/\\]|[A-Za-z]:[/\\])|(?:^|[^.])\.\.(?:[/\\]|$)/;

function isOnlyRead({ files }: Host, word: string, previous: string): boolean {
  if (/^-(?:o|MF)$/.test(previous)) return false;
  if (readingOption.test(word) || readingOptionAlone.test(previous)) return true;
  const isFile = !word.startsWith('-') && (inputFile.test(word) || files.isProgram(word));
  return isFile && !msvcOption.test(word);
}

/** The words that could have a tool write elsewhere. A line with shell syntax counts as "..". */
export function wordsLeadingOut(host: Host, { steps, directory }: CheckPlan): string[] {
  return steps.flatMap(({ command }) => {
    const args = plainWordsOf(host.paths, command)?.slice(1) ?? ['..'];
    const words = args.flatMap((word) => (word.startsWith('-Wl,') ? word.split(',').slice(1) : word));
    const significant = words.filter((word) => word !== '-Xlinker');
    return significant.filter((word, at) => {
      const value = word.replaceAll(directory, '.').replaceAll(host.paths.toNative(directory), '.');
      return pathElsewhere.test(value.replace(msvcOption, '')) && !isOnlyRead(host, word, significant[at - 1] ?? '');
    });
  });
}

/** The bytes of a built file that its code can see, as far as can be told: without debug information. */
export function visibleBytesOf(files: FileSystem, path: string): string {
  return ElfFile.open(files, path)?.loadedBytes() ?? withoutCodeView(files.read(path));
}

/** Whether a program could learn one of these folders from its sources or its definitions. */
function isToldOf({ files }: Host, plan: CheckPlan, folders: readonly string[]): boolean {
  const sources = plan.steps.map(
    ({ source }) => (source && !(source in plan.files) && files.readIfPresent(source)) || '',
  );
  const words = plan.steps.flatMap(({ command }) => splitPlainCommand(command) ?? command);
  const definitions = words.filter((word, at) => word.includes('-D') || words[at - 1] === '-D');
  const texts = [...sources, ...Object.values(plan.files), ...definitions];
  return texts.some((text) => /FILE__/.test(text) || folders.some((folder) => text.includes(folder)));
}

/** Whether nothing leads the program at `path` to the trees: neither the words that run it, nor what it was built from. */
export function isProgramContained(
  host: Host,
  plan: CheckPlan,
  path: string,
  words: readonly string[],
  trees: readonly string[],
): boolean {
  const [first = '', ...args] = words;
  const isEmulatorOfProject = first !== path && trees.some((tree) => first.includes(tree));
  // Any path may lead there, through a link.
  const isGivenPath = args.some((word) => word !== path && /[/\\]|\.\./.test(word));
  if (isEmulatorOfProject || isGivenPath || isToldOf(host, plan, trees)) return false;
  // An assertion holds the name of its source.
  const sources = plan.steps.flatMap(({ source }) => source ?? []);
  const texts = visibleBytesOf(host.files, path).split('\0');
  const isSource = (text: string): boolean => sources.some((source) => text.endsWith(`/${nameOf(source)}`));
  return texts.every((text) => isSource(text) || !trees.some((tree) => text.includes(tree)));
}
