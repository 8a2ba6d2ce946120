// The `mortise-test` program, which takes ctest's command line.
import { runProgram } from './console.ts';
import { formatOptions } from './options.ts';
import { answerQuestion, questionsHelp } from './questions.ts';
import { testGrammar } from './test/options.ts';

const usage = (): string => `Usage

  mortise-test [<option>...]
  mortise-test --collect-instrumentation <build tree>
  mortise-test --build-and-test <sources> <build tree> --build-generator <name> [--build-<setting> <value>]...
               [--build-options <option>...] [--test-command <program> <argument>...]

Options

${formatOptions(testGrammar.options)}${questionsHelp}`;

void runProgram(async (host, args) => {
  if (args[0] === '--launch') return (await import('./test/launch.ts')).runLaunched(host, args);
  if (args[0] === '--collect-instrumentation')
    return (await import('./instrumentation.ts')).collectByHand(host, args.slice(1));
  if (args.includes('--build-and-test')) return (await import('./test/build-and-test.ts')).runBuildAndTest(host, args);
  return (await answerQuestion(host, 'ctest', args, usage)) ?? (await import('./test/run.ts')).runTests(host, args);
});
