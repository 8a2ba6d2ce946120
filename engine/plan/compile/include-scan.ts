// Finds the headers of a source whose compiler cannot report them, with a scan of our own.
import { hashOf } from '../../language/hashes.ts';
import { splitWindowsCommand } from '../../language/shell-words.ts';
import type { SourceSlot } from '../build-plan.ts';
import { intermediateDirectoryOf } from '../resolve/artifacts.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import type { CommandTemplate } from '../rule-template.ts';
import { toolPlaceholder } from '../tool-variables.ts';
import type { CompileParts } from './source-parts.ts';

/** The instructions of -E scan_includes. */
export interface IncludeSearch {
  readonly folders: readonly string[];
  /** Resource scripts also name the files that they embed, such as icons. */
  readonly embedsFiles: boolean;
  /** The values of definitions on the command line, any of which "#include NAME" may stand for. */
  readonly definedNames: readonly string[];
  /** Scanned together with the source on the command line. */
  readonly otherSources?: readonly string[];
  /** As in IMPLICIT_DEPENDS_INCLUDE_TRANSFORM: "NAME(%)=<folder/%>" says what "#include NAME(file)" means. */
  readonly transforms?: readonly string[];
}

/** Resource scripts are always scanned. Under Make, as in CMake, so are the sources of a compiler such as Watcom's. */
export function canScanIncludes({ planner }: ResolvedTarget, language: string): boolean {
  const { generator } = planner.project;
  if (!generator || generator.composesCommands) return false;
  return language === 'RC' || (generator.scansImplicitDepends === true && /^(?:C|CXX|ASM)$/.test(language));
}

/** Those that flags name, as "-Ifolder" or "/I folder". */
function foldersInFlags({ flags }: CompileParts): string[] {
  const words = flags.flatMap(({ value }) => splitWindowsCommand(value));
  return words.flatMap((word, index) => (/^[-/]I/.test(word) ? word.slice(2) || (words[index + 1] ?? []) : []));
}

/** The command, up to the names of the source, the dependency file and its target. */
export function includeScanStart(resolved: ResolvedTarget, search: IncludeSearch): string {
  const content = JSON.stringify(search);
  const searchFile = `${intermediateDirectoryOf(resolved)}/includes-${hashOf('MD5', content).slice(0, 8)}.json`;
  resolved.planner.supportFiles.set(searchFile, content);
  const program = toolPlaceholder(resolved, 'CMAKE_COMMAND', 'COMPILE');
  return `${program} -E scan_includes ${resolved.shellPath(searchFile)}`;
}

export function includeScanCommand(resolved: ResolvedTarget, parts: CompileParts): CommandTemplate<SourceSlot> {
  const { host } = resolved.planner;
  const folders = [...parts.includes.map(({ value }) => value), ...foldersInFlags(parts)];
  const search: IncludeSearch = {
    folders: folders.map((folder) => host.paths.resolve(resolved.commandDirectory, folder)),
    embedsFiles: parts.language === 'RC',
    definedNames: parts.definitions.flatMap(({ value }) => /=["<](.+\.\w+)[">]$/.exec(value)?.[1] ?? []),
  };
  return [
    `${includeScanStart(resolved, search)} `,
    { slot: 'SOURCE' },
    ' ',
    { slot: 'DEP_FILE' },
    ' ',
    { slot: 'DEP_TARGET' },
  ];
}
