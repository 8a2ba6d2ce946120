// ctest_test() and ctest_memcheck(). The engine cannot wait for many tests at once, so each runs `mortise-test`.
import { lowerCase } from '../../host/bytes.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import { isOn } from '../../language/truth.ts';
import { writeTag, type Dashboard } from '../../testing/dashboard/dashboard.ts';
import { defectCountOf } from '../../testing/dashboard/memory-check.ts';
import { SCRIPT_ERROR, TESTS_FAILED } from '../test-session.ts';
import { commonKeywords, outcomeOf, type ScriptState } from './script-state.ts';

const optionOfKeyword = {
  INCLUDE: '--tests-regex',
  EXCLUDE: '--exclude-regex',
  INCLUDE_LABEL: '--label-regex',
  EXCLUDE_LABEL: '--label-exclude',
  INCLUDE_FROM_FILE: '--tests-from-file',
  EXCLUDE_FROM_FILE: '--exclude-from-file',
  EXCLUDE_FIXTURE: '--fixture-exclude-any',
  EXCLUDE_FIXTURE_SETUP: '--fixture-exclude-setup',
  EXCLUDE_FIXTURE_CLEANUP: '--fixture-exclude-cleanup',
  RESOURCE_SPEC_FILE: '--resource-spec-file',
  TEST_LOAD: '--test-load',
  STOP_TIME: '--stop-time',
  REPEAT: '--repeat',
  OUTPUT_JUNIT: '--output-junit',
} as const;
type PlainKeyword = keyof typeof optionOfKeyword;
const plainKeywords = Object.keys(optionOfKeyword) as PlainKeyword[];

const keywords = {
  ...commonKeywords,
  ...(Object.fromEntries(plainKeywords.map((name) => [name, 'value'])) as Record<PlainKeyword, 'value'>),
  START: 'value',
  END: 'value',
  STRIDE: 'value',
  PARALLEL_LEVEL: 'value',
  SCHEDULE_RANDOM: 'value',
  STOP_ON_FAILURE: 'flag',
  DEFECT_COUNT: 'value',
} as const;
const signature = new Signature(keywords);

function selectionArguments(options: ParsedArguments<typeof keywords>, { tree }: Dashboard): string[] {
  const { START = '', END = '', STRIDE = '', PARALLEL_LEVEL = '', seen } = options;
  const given = {
    ...options,
    TEST_LOAD: options.TEST_LOAD ?? tree.variables.CTEST_TEST_LOAD,
    // UNTIL_FAIL:3 is until-fail:3 on the command line.
    REPEAT: options.REPEAT && lowerCase(options.REPEAT).replace('_', '-'),
  };
  const args = plainKeywords.filter((name) => given[name]).map((name) => `${optionOfKeyword[name]}=${given[name]}`);
  if (START || END || STRIDE) args.push(`--tests-information=${START},${END},${STRIDE}`);
  if (seen.includes('PARALLEL_LEVEL')) args.push(`--parallel=${PARALLEL_LEVEL}`);
  if (isOn(options.SCHEDULE_RANDOM)) args.push('--schedule-random');
  if (options.STOP_ON_FAILURE) args.push('--stop-on-failure');
  return args;
}

/** Hands the script's variables on, since they count for more than the tree's own settings. */
function settingArguments({ tree }: Dashboard): string[] {
  const isPassed = (name: string): boolean => name.startsWith('CTEST_CUSTOM_') || name === 'CTEST_RESOURCE_SPEC_FILE';
  const variables = Object.entries(tree.variables).filter(([name]) => isPassed(name));
  return [
    `--test-dir=${tree.directory}`,
    ...(tree.configuration ? [`--build-config=${tree.configuration}`] : []),
    ...Object.entries(tree.settings).map(([name, value]) => `--overwrite=${name}=${value}`),
    ...variables.map(([name, value]) => `--script-variable=${name}=${value}`),
  ];
}

export function runTestsOfScript(state: ScriptState, step: 'Test' | 'MemCheck', args: readonly string[]): void {
  const { host, variables } = state.engine;
  state.perform(signature, args, (options) => {
    const dashboard = state.dashboard(options);
    const { directory } = dashboard.tree;
    if (!host.files.isDirectory(directory)) throw new CommandError(`The build tree does not exist:\n  ${directory}`);
    writeTag(host, directory, dashboard.tag);
    host.files.remove(`${dashboard.folder}/${step === 'Test' ? 'Test' : 'DynamicAnalysis'}.xml`);
    const own = selectionArguments(options, dashboard);
    const optionOf = (word: string): string => word.split('=')[0]!;
    const inherited = state.choices.testArguments.filter((word) => !own.map(optionOf).includes(optionOf(word)));
    const command = [
      host.installation.testCommand,
      `--test-action=${step}`,
      '--keep-tag',
      ...inherited,
      ...settingArguments(dashboard),
      ...own,
    ];
    const stdout = state.choices.isVerbose ? 'inherit' : 'discard';
    const [status] = host.processes.run({ commands: [command], stdout, stderr: 'inherit' }).statuses;
    if (options.DEFECT_COUNT) variables.set(options.DEFECT_COUNT, String(defectCountOf(dashboard)));
    const code = status?.kind === 'exited' ? status.code : -1;
    if ((code & ~(TESTS_FAILED | SCRIPT_ERROR)) !== 0) return outcomeOf(-1);
    return { code: code & TESTS_FAILED ? -1 : 0, isError: (code & SCRIPT_ERROR) !== 0 };
  });
}
