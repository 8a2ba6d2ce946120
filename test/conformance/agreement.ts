// Decides whether Mortise did in a RunCMake case what CMake did.

export interface CaseResult {
  readonly passed: boolean;
  readonly exitCode: string;
  /** What the case's check script complained of. */
  readonly check: string;
  readonly stdout: string;
  readonly stderr: string;
  readonly report: string;
}

/** Reads what hooks.cmake recorded. */
export function parseLog(log: string): Record<string, CaseResult> {
  // For a case that fails, the harness has put a label before every line of its output.
  const unlabelled = (text = '') => text.replace(/^ actual-std(?:out|err)> /gm, '');
  const cases: Record<string, CaseResult> = {};
  for (const record of log.split('\x1e').slice(0, -1)) {
    const [title, verdict, exitCode, check, stdout, stderr, report] = record.split('\x1f');
    let name = title;
    while (name in cases) name += "'";
    cases[name] = {
      passed: verdict === 'PASSED',
      exitCode,
      check,
      stdout: unlabelled(stdout),
      stderr: unlabelled(stderr),
      report,
    };
  }
  return cases;
}

const diagnostic =
  /^(CMake (?:Deprecation )?(?:Error|Warning)(?: \(dev\))?)(?: (?:at|in) ([^\n]*))?:[^\n]*((?:\n(?: [^\n]*)?(?=\n|$))*)/gm;

/** The harness finds this one by CMake's wording and takes it out of CMake's output, so it must leave ours too. */
const oldVersionNotice =
  /^CMake Deprecation Warning at .*CMakeLists.txt:1 \(cmake_minimum_required\):\n.*before 3\.10.*(\n(?: .*)?$)*/m;

/** Keeps a diagnostic's kind and place, and the text of a project's own message(); drops the tool's wording. */
export function withoutWording(text: string): string {
  return text
    .replace(oldVersionNotice, '')
    .replace(/^This (warning|error) is for project developers[^\n]*/gm, '')
    .replace(/^Call Stack[^\n]*(\n {2}[^\n]*)*/gm, '')
    .replace(/^(CMake Generate step failed|-- (Configuring|Generating) (done|incomplete))[^\n]*/gm, '')
    .replace(diagnostic, (_, kind, place = '', body) => {
      const inProject = place.endsWith('(message)') && !place.includes('/Modules/');
      return `${kind} ${place.replace(/^.*\/Modules\//, '')} ${inProject ? body : ''}\n`;
    })
    .replace(/\S*\/Modules\//g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** CMake reports an error of the generate step each time that it meets it; Mortise reports it once. */
export function withoutRepeats(result: CaseResult): CaseResult {
  return {
    ...result,
    stderr: [...new Set(result.stderr.split(/\n+(?=CMake [EWG])/).map((part) => part.trim()))].join('\n\n'),
  };
}

/** The lines of a run of tests that editors and scripts parse, and the counts of a build and of a memory check. */
const parsedLine =
  /^(?: *Start +\d+: .*| *(?:\d+\/\d+)? +(?:Test|MemCheck) +#\d+: .*|\d+% tests passed.*|The following tests (?:FAILED|did not run):|\t *\d+ - .*|\w+ Time Summary:|.* sec\*proc .*|Memory checking results:|[^\t].* - \d+| +\d+ Compiler \w+|\d+: (?!Test command|Test timeout|Working Directory|Environment| ).*)$/gm;

/**
 * ctest and cpack print most of their progress and their errors as bare sentences, which `withoutWording` cannot tell
 * from a project's output. This keeps what is no sentence: of the standard output the lines that programs parse, and of
 * the standard error the diagnostics at a place in the case's files, and whether there is anything at all.
 */
export function withoutSentences(result: CaseResult): CaseResult {
  const parsed = result.stdout.match(parsedLine) ?? [];
  const placed = result.stderr
    .match(diagnostic)
    ?.filter((text) => /^.* at (?!.*\/(?:Modules\/|cmake_install))/.test(text));
  return {
    ...result,
    stdout: parsed.map((line) => line.replace(/ *[\d.]+ sec/, '')).join('\n'),
    stderr: [result.stderr.trim() === '' ? 'nothing' : 'something', ...(placed ?? [])].join('\n'),
  };
}

function fromFirstDifference(expected: string, actual: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  const part = (text: string) => text.slice(Math.max(0, at - 80), at + 300);
  return `\n  CMake:   ${part(expected)}\n  Mortise: ${part(actual)}`;
}

/** How the two differ; undefined when they agree. */
export function difference(expected: CaseResult, actual: CaseResult | undefined): string | undefined {
  if (!actual) return 'it never ran';
  if (actual.passed) return undefined;
  const shown = (stream: 'stdout' | 'stderr') =>
    `\n  CMake:\n${expected[stream].slice(-900)}\n  Mortise:\n${actual[stream].slice(-900)}`;
  if (actual.exitCode !== expected.exitCode)
    return `exit code ${actual.exitCode}, not ${expected.exitCode}${shown('stderr')}`;
  if (actual.check || /^config /m.test(actual.report))
    return `its check failed: ${(actual.check || actual.report).slice(0, 900)}`;
  const differing = (['stderr', 'stdout'] as const).find(
    (stream) =>
      new RegExp(`^${stream} (does not match|matches)`, 'm').test(actual.report) &&
      withoutWording(actual[stream]) !== withoutWording(expected[stream]),
  );
  return (
    differing &&
    `${differing} differs${fromFirstDifference(withoutWording(expected[differing]), withoutWording(actual[differing]))}`
  );
}
