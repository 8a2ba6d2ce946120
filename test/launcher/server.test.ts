// Programs that the launcher's server starts for the engine behave as CMake's children do, and nothing outlives a run.
import { expect, test } from 'vitest';
import { isAlive } from '../support/processes.ts';
import { dist, referenceProgram, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

function output(lines, program = `${dist}/bin/mortise`) {
  const cwd = scratch({ 's.cmake': lines });
  return succeeds(run(program, ['-P', 's.cmake'], { cwd, input: 'typed\n' })).stderr;
}

test('streams, endings and failures to start are as in CMake', () => {
  const lines = `
    function(show)
      execute_process(\${ARGN} RESULT_VARIABLE result OUTPUT_VARIABLE out ERROR_VARIABLE errors)
      string(MD5 digest "\${out}")
      message("\${result}|\${digest}|\${errors}")
    endfunction()
    show(COMMAND cat)
    show(COMMAND seq 300000)
    show(COMMAND sh -c "echo named >/dev/stderr && exit 255")
    show(COMMAND sh -c "kill -SEGV $$")
    show(COMMAND sh -c "(sleep 0.1 && echo late) & exit 3")
    show(COMMAND sh -c "exec >&- 2>&- && sleep 0.1 && exit 4")
    show(COMMAND sleep 1000 TIMEOUT 0.1)
    show(COMMAND no-such-program)
    show(COMMAND true WORKING_DIRECTORY no-such-folder)
    string(REPEAT "long " 20000 word)
    show(COMMAND echo \${word} \${word} \${word} \${word})
    execute_process(COMMAND sh -c "echo 1; echo 2 >&2; echo 3" OUTPUT_VARIABLE both ERROR_VARIABLE both)
    message("\${both}")`;
  expect(output(lines)).toBe(output(lines, referenceProgram()));
});

test('a run goes on when its server is killed, and otherwise takes it along', () => {
  const parent = 'execute_process(COMMAND sh -c "echo $PPID" OUTPUT_VARIABLE id)\nmessage("${id}")';
  expect(isAlive(Number(output(parent)))).toBe(false);
  const lines = `
    execute_process(COMMAND sh -c "kill -9 $PPID" RESULT_VARIABLE first)
    execute_process(COMMAND echo alive OUTPUT_VARIABLE second)
    message("\${first}|\${second}")`;
  expect(output(lines)).toBe('Subprocess killed|alive\n\n');
});
