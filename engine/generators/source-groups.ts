// The groups that an IDE shows files in.
import { evaluateGenex } from '../genex/evaluate.ts';
import { splitList } from '../language/lists.ts';
import type { Directory } from '../model/directory.ts';
import type { Planner } from '../plan/planner.ts';

const usualGroups: readonly (readonly [string, RegExp])[] = [
  ['CMake Rules', /\.rule$/],
  ['Object Libraries', /\.(?:lo|o|obj)$/],
  ['Resources', /\.(?:pdf|plist|png|jpeg|jpg|storyboard|xcassets)$/],
  ['Precompile Header File', /cmake_pch(?:_[^.]+)?\.(?:h|hxx)$/],
  ['Header Files', /\.(?:h|hh|h\+\+|hm|hpp|hxx|in|txx|inl)$/],
  [
    'Source Files',
    /\.(?:[CFM]|c|c\+\+|cc|cpp|mpp|cxx|ixx|cppm|ccm|cxxm|c\+\+m|cu|f|f90|for|fpp|ftn|m|mm|rc|def|r|odl|idl|hpj|bat)$/,
  ],
];

/** The source_group() that holds the file. */
export function statedSourceGroupOf(
  planner: Planner,
  directory: Directory,
  path: string,
  config: string,
): string | undefined {
  const evaluate = (text: string): string[] =>
    splitList(evaluateGenex(text, planner.context(directory, config, directory.origin))).map((name) =>
      planner.host.paths.resolve(directory.sourceDirectory, name),
    );
  return directory.sourceGroupOf(path, evaluate);
}

/** For a file that none holds. */
export function usualSourceGroupOf(path: string): string | undefined {
  return usualGroups.find(([, pattern]) => pattern.test(path))?.[0];
}
