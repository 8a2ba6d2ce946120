// The debugger, driven by Microsoft's client. CMake's answers are the oracle.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dist, mortise, referenceProgram, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { debugged } from './client.ts';

const program = `${dist}/bin/mortise`;

const lists = `set(SHADE "grün;blau" CACHE STRING "A help text")
function(paint colour)
  set(chosen \${colour})
  message(WARNING "painted \${chosen}")
endfunction()
macro(twice)
  paint(red)
endmacro()

add_custom_target(canvas)
add_test(NAME dries COMMAND wait 1)
paint(blue
  more)
if(NO)
  set(never 1)
else()
  twice()
endif()
foreach(round 1 2)
  include(part.cmake)
endforeach()
add_subdirectory(sub)
message(AUTHOR_WARNING "passes by")
message(SEND_ERROR "stops")
set(last 1)
`;

async function transcriptOf(cmake, { source, build }) {
  fs.rmSync(build, { recursive: true, force: true });
  const run = await debugged(cmake, ['-S', source, '-B', build, '-GNinja']);
  const { cmakeVersion, exceptionBreakpointFilters, ...features } = await run.ask('initialize', { adapterID: 'cmake' });
  const filters = exceptionBreakpointFilters.map((each) => `${each.filter} ${each.default}`).sort();
  const seen = [cmakeVersion, filters, features, await run.ask('launch')];
  const setBreakpoints = async (file, ...lines) => {
    const breakpoints = lines.map((line) => ({ line }));
    seen.push(await run.ask('setBreakpoints', { source: { path: `${source}/${file}` }, breakpoints }));
  };
  await setBreakpoints('CMakeLists.txt', 11, 15, 100);
  await setBreakpoints('part.cmake', 2);
  await run.ask('setExceptionBreakpoints', { filters: ['WARNING', 'FATAL_ERROR'] });
  await run.ask('configurationDone');

  const moves = `next next stepIn stepIn continue continue stepIn stepIn stepIn stepOut continue continue
    next next next stepIn stepIn stepIn`.split(/\s+/);
  for (let stop; (stop = await run.nextStop());) {
    const { frames, ...event } = stop;
    const [top] = frames;
    seen.push(event, await run.ask('threads'));
    const format = { parameters: true, parameterValues: true, line: true };
    seen.push((await run.ask('stackTrace', { format })).stackFrames.map((frame) => ({ ...frame, id: 0 })));
    for (const expression of ['chosen', 'SHADE', 'round'])
      seen.push(await run.ask('evaluate', { expression, frameId: top.id }));
    if (stop.reason === 'exception') seen.push(await run.ask('exceptionInfo'));
    if (top.line === 5 && frames.length === 2) {
      seen.push((await run.look(top)).map((member) => member.split('=')[0]));
      seen.push((await run.look(top, 'Locals')).filter((member) => /^(?:ARG|colour)/.test(member)));
      seen.push((await run.look(top, 'Directories')).filter((member) => member.startsWith('PROJECT_')));
      seen.push(await run.look(top, 'CacheVariables', 'SHADE:STRING'));
      seen.push(await run.look(top, 'Targets'), await run.look(top, 'Tests', 'dries', 'Command'));
    }
    if (top.source.path.endsWith('part.cmake')) await setBreakpoints('part.cmake');
    await run.ask(moves.shift() ?? 'continue');
  }
  await run.ask('disconnect');
  const others = run.events.filter(({ event }) => event !== 'stopped');
  return [...seen, others, moves, (await run.ended()).status];
}

test('breakpoints, steps, stacks, variables and exceptions are as in CMake', async () => {
  const files = { 'part.cmake': 'set(a 1)\nset(b 2)\n', 'sub/CMakeLists.txt': 'set(c 3)\npaint(green)\n' };
  const sample = project(lists, files, { languages: 'NONE' });
  const expected = await transcriptOf(referenceProgram(), sample);
  expect(expected.at(-2)).toEqual([]);
  expect(await transcriptOf(program, sample)).toEqual(expected);
});

test.each([program, referenceProgram()])(
  'a script can be paused, and stops at an error by default: %#',
  async (cmake) => {
    const folder = scratch({
      's.cmake': 'while(NOT EXISTS ${CMAKE_CURRENT_LIST_DIR}/go)\nset(a 1)\nendwhile()\nmessage(FATAL_ERROR no)\n',
    });
    const run = await debugged(cmake, ['-P', `${folder}/s.cmake`]);
    await run.ask('initialize', { adapterID: 'cmake' });
    await run.ask('configurationDone');
    await run.ask('pause');
    expect(await run.nextStop()).toMatchObject({ reason: 'pause' });
    fs.writeFileSync(`${folder}/go`, '');
    await run.ask('continue');
    expect(await run.nextStop()).toMatchObject({ reason: 'exception', frames: [{ name: 'message', line: 4 }] });
    await run.ask('continue');
    expect(await run.nextStop()).toBeUndefined();
    await run.ask('disconnect');
    expect((await run.ended()).status).toBe(1);
  },
);

test('a breakpoint among checks is hit once, through a link, and looking changes nothing', async () => {
  const sample = project(
    `include(CheckIncludeFile)
function(probe name)
  check_include_file(\${name}.h HAVE_\${name})
endfunction()
set(name outer)
foreach(header stdio stdlib string)
  probe(\${header})
endforeach()
add_executable(app main.c)
target_link_libraries(app no::such)`,
    { 'main.c': '' },
  );
  fs.symlinkSync(sample.source, `${sample.root}/link`, 'junction');
  const log = `${sample.root}/dap.log`;
  const run = await debugged(program, [...sample.configureArguments, '-DSPARE=1', `--debugger-dap-log=${log}`]);
  await run.ask('setBreakpoints', {
    source: { path: `${sample.root}/link/CMakeLists.txt` },
    breakpoints: [{ line: 5 }],
  });
  await run.ask('configurationDone');
  for (const header of ['stdio', 'stdlib', 'string']) {
    const { frames } = await run.nextStop();
    const value = async (expression, frame) => (await run.ask('evaluate', { expression, frameId: frame.id })).result;
    expect([await value('${name}', frames[0]), await value('name', frames[1])]).toEqual([header, 'outer']);
    expect(await value('SPARE', frames[0])).toBe('1');
    await run.ask('continue');
  }
  const generating = await run.nextStop();
  expect(generating).toMatchObject({ reason: 'exception', frames: [{ name: 'target_link_libraries', line: 12 }] });
  expect(await run.look(generating.frames[0], 'Targets', 'app', 'Sources')).toEqual(['main.c=']);
  await run.ask('continue');
  expect(await run.nextStop()).toBeUndefined();
  await run.ask('disconnect');
  expect((await run.ended()).output).toMatch(/not used by the project:\s+SPARE/);
  expect(fs.readFileSync(log, 'utf8')).toMatch(/^->.*"configurationDone"[^]*^<-.*"terminated"/m);
});

test.each(['hangs up', 'loses its framing'])(
  'bad requests are refused, and the run ends well after a client %s',
  async (way) => {
    const sample = project(
      'add_custom_target(hello ALL COMMAND ${CMAKE_COMMAND} -E touch made)',
      {},
      { languages: 'NONE' },
    );
    const run = await debugged(program, sample.configureArguments);
    await expect(run.ask('stackTrace')).rejects.toThrow('not paused');
    await expect(run.ask('restart')).rejects.toThrow('does not support the request "restart"');
    const source = { path: `${sample.source}/CMakeLists.txt` };
    await expect(run.ask('setBreakpoints', { source, breakpoints: [{ line: 'x' }] })).rejects.toThrow(
      'breakpoints.0.line',
    );
    run.socket.write('Content-Length: 5\r\n\r\n{oops');
    await run.ask('setBreakpoints', { source, breakpoints: [{ line: 3 }] });
    await run.ask('configurationDone');
    await run.nextStop();
    await expect(run.ask('scopes', { frameId: 999 })).rejects.toThrow('no frame 999');
    await expect(run.ask('variables', { variablesReference: 999 })).rejects.toThrow('reference 999');
    if (way === 'hangs up') run.socket.destroy();
    else run.socket.write('{"seq": 9}');

    const { status, output } = await run.ended();
    expect(status).toBe(0);
    expect(output).toContain('a message that is no request: {oops');
    expect(output).toContain('The debugger has disconnected, so the run goes on without it.');
    expect(output.includes('without a Content-Length header')).toBe(way !== 'hangs up');
    expect(fs.existsSync(run.pipe)).toBe(false);
    succeeds(sample.make());
    expect(sample.read('made')).toBe('');
  },
);

test.runIf(process.platform !== 'win32')('a pipe that cannot be made is an error', () => {
  const folder = scratch({ taken: 'kept' });
  const failure = (pipe) => mortise(['--debugger', `--debugger-pipe=${folder}/${pipe}`, '-P', 'none']).stderr;
  expect(failure('taken')).toContain('exists already');
  expect(failure('no/folder')).toContain('cannot listen at');
  expect(failure('x'.repeat(120))).toContain('bytes at most');
  expect(JSON.parse(mortise(['-E', 'capabilities']).stdout).debugger).toBe(true);
});
