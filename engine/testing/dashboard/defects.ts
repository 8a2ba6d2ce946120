// Finds the defects in the reports of memory checkers, under the names that CDash knows.

/** CDash's names for what Valgrind reports. The first that matches counts. */
const valgrindDefects: readonly (readonly [RegExp, string])[] = [
  [/Invalid free\(\)/, 'FIM'],
  [/Mismatched free\(\)/, 'Mismatched deallocation'],
  [/are definitely lost in loss record/, 'Memory Leak'],
  [/are (?:possibly lost|still reachable) in loss record/, 'Potential Memory Leak'],
  [/Syscall param .* unaddressable/, 'Invalid syscall param'],
  [/Conditional jump or move depends on uninitialised/, 'Uninitialized Memory Conditional'],
  [
    /Use of uninitialised value|Invalid read of size|Jump to the invalid|Syscall param .* uninitialised/,
    'Uninitialized Memory Read',
  ],
  [/Invalid write of size/, 'IPW'],
];

const sanitizerDefect =
  /ERROR: AddressSanitizer: (.*?)(?: on |$)|WARNING: (?:Thread|Memory)Sanitizer: (.*?)(?: \(pid=|$)|runtime error: (.*)|^((?:Direct|Indirect) leak) of/;

/** What NVIDIA's compute-sanitizer reports after its row of "=". The first group is the name, unless one is given. */
const cudaDefects: readonly (readonly [RegExp, string?])[] = [
  [/^Leaked \d+ bytes/, 'Memory leak'],
  [/^((?:Invalid|Uninitialized) __\w+__ (?:memory )?\w+) of size/],
  [/^Program hit (\w+)/],
  [/^(Unused memory|Host API memory access error|Barrier error|Malloc\/Free error|Fatal UVM [CG]PU fault)/],
  [/(Potential \w+ hazard detected|Race reported)/],
];

function cudaDefectIn(line: string): string | undefined {
  const [, text] = /^=+ (\S.*)/.exec(line) ?? [];
  const [form, name] = cudaDefects.find(([each]) => text && each.test(text)) ?? [];
  return name ?? form?.exec(text!)![1];
}

function defectIn(checker: string, line: string): string | undefined {
  if (checker === 'CudaSanitizer') return cudaDefectIn(line);
  if (checker !== 'Valgrind') return sanitizerDefect.exec(line)?.slice(1).find(Boolean);
  return /^==\d+==/.test(line) ? valgrindDefects.find(([form]) => form.test(line))?.[1] : undefined;
}

/** `checker` is a value of CTEST_MEMORYCHECK_TYPE. */
export function defectsIn(checker: string, report: string): string[] {
  return report.split(/\r?\n/).flatMap((line) => defectIn(checker, line) ?? []);
}
