// The groups that an IDE shows files in when no source_group() holds them.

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

export function usualSourceGroupOf(path: string): string | undefined {
  return usualGroups.find(([, pattern]) => pattern.test(path))?.[0];
}
