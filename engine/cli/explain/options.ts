// The options that ask a question about a build tree, or have a configure profiled.
import type { QuestionKind } from '../../explain/answers.ts';
import { UsageError } from '../../language/errors.ts';
import type { ConfigureCommand } from '../configure-options.ts';
import type { Option } from '../options.ts';

export interface ExplainChoices {
  asked?: { readonly kind: Exclude<QuestionKind, 'target'>; readonly option: string; readonly value: string };
  target?: string;
  configuration?: string;
  language?: string;
  isJson?: boolean;
  profileFile?: string;
}

type ExplainOption = Option<ConfigureCommand>;

function question(
  kind: Exclude<QuestionKind, 'target'>,
  option: string,
  value: string | undefined,
  summary: string,
): ExplainOption {
  const apply: ExplainOption['apply'] = ({ explain }, given) => {
    if (explain.asked) throw new UsageError(`Ask one question at a time, not ${explain.asked.option} and ${option}.`);
    if (value !== undefined && given === '') throw new UsageError(`${option} must be followed by ${value}.`);
    explain.asked = { kind, option, value: given };
  };
  return { names: [option], value, summary, apply };
}

function checkProfileFormat(_: ConfigureCommand, format: string): void {
  if (format !== 'google-trace')
    throw new UsageError(`There is no profiling format "${format}". There is google-trace.`);
}

// prettier-ignore
export const explainOptions: readonly ExplainOption[] = [
  question('why', '--why', '<name|target:text>', 'Explain a variable, a search, a package or a flag'),
  question('advice', '--advise', undefined, 'List the ways out of a failed configure'),
  question('whatIf', '--what-if', undefined, 'Preview the -D, -U and -C options, and change nothing'),
  question('compare', '--compare', '<folder>', 'Show how another build tree differs'),
  question('graph', '--target-graph', undefined, 'List the targets and their links'),
  question('expression', '--evaluate', '<expression>', 'Show the steps of a generator expression'),
  question('timeline', '--build-timeline', undefined, 'List the slowest steps of the last Ninja build'),
  { names: ['--for-target'], value: '<name>', summary: 'The target to evaluate for', apply: (c, name) => (c.explain.target = name) },
  { names: ['--for-language'], value: '<name>', summary: 'The language to evaluate for', apply: (c, name) => (c.explain.language = name) },
  { names: ['--for-config'], value: '<name>', summary: 'The configuration that a question is about', apply: (c, name) => (c.explain.configuration = name) },
  { names: ['--json'], summary: 'Answer in JSON', apply: (c) => (c.explain.isJson = true) },
  { names: ['--profiling-output'], value: '<file>', summary: 'Write the time of each command there', apply: (c, file) => (c.explain.profileFile = c.absolute(file)) },
  { names: ['--profiling-format'], value: '<google-trace>', summary: 'In this format', apply: checkProfileFormat },
];
