// Generated builds on Windows, run by the real Ninja and GNU Make with a stand-in compiler.
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { succeeds, toolsHome } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { actor, answers, asMinGw, ours, prepareActor } from './actor.ts';
import { toWindows } from './wine.ts';

beforeAll(prepareActor, 600_000);

const make = `${toolsHome}/mingw-make/mingw32-make.exe`;

/** Returns the function that runs Mortise beside the project. */
function configured(sample, generator, options, variables) {
  const mortise = (...args) => succeeds(ours.cmake(sample.root, args, variables));
  const tool = generator === 'Ninja' ? [] : [`-DCMAKE_MAKE_PROGRAM=${toWindows(make)}`];
  return Object.assign(mortise, mortise('-S', 'source', '-B', 'build', '-G', generator, ...tool, ...options));
}

describe.for(['Ninja', 'MinGW Makefiles'])('%s', (generator) => {
  const lacksTool = generator !== 'Ninja' && !fs.existsSync(make);

  test.skipIf(lacksTool)('builds, rebuilds, installs and cleans', () => {
    const lists = (word) => `
      add_custom_command(OUTPUT "made file.c" COMMAND \${CMAKE_COMMAND} -E echo "${word} & 50%" > "made file.c"
        COMMAND \${CMAKE_COMMAND} -E touch second.txt COMMENT "Making <it>" VERBATIM)
      add_subdirectory(part)
      add_executable(app main.c "made file.c")
      target_compile_definitions(app PRIVATE "TEXT=\\"a % b&c\\"")
      target_link_libraries(app part)
      install(FILES main.c DESTINATION share)`;
    const files = { 'main.c': '', 'part/CMakeLists.txt': 'add_library(part SHARED part.c)', 'part/part.c': '' };
    const sample = project(lists('one'), files, { folder: 'with space' });
    const headers = scratch({ 'header.h': '' });
    const options = [...asMinGw(actor), `-DCMAKE_INSTALL_PREFIX=${toWindows(sample.root)}/prefix`];
    const mortise = configured(sample, generator, options, { HEADER: toWindows(`${headers}/header.h`) });
    expect(mortise('--build', 'build', '-j2').output).toContain('Making <it>');
    expect(sample.read('made file.c').trim()).toBe('one & 50%');
    expect(sample.read('CMakeFiles/app.dir/main.c.obj')).toContain('<-DTEXT="a % b&c">');
    expect(sample.read('app.exe')).toMatch(/<part.libpart\.dll\.a>/);
    expect(mortise('--build', 'build').output).not.toMatch(/Building|Linking|Making/);

    sample.write({
      'CMakeLists.txt': fs.readFileSync(`${sample.source}/CMakeLists.txt`, 'utf8').replace('one', 'two'),
    });
    writeFiles(headers, { 'header.h': 'changed' });
    expect(mortise('--build', 'build', '-t', 'install').output).toMatch(/Building C object part/);
    expect(sample.read('made file.c').trim()).toBe('two & 50%');
    expect(fs.existsSync(`${sample.root}/prefix/share/main.c`)).toBe(true);
    mortise('--build', 'build', '-t', 'clean');
    expect(fs.existsSync(`${sample.build}/app.exe`)).toBe(false);
  });

  test.skipIf(lacksTool)('a batch file compiles in an awkward folder, and long steps run to their end', () => {
    const sample = project(
      `include(CheckIncludeFile)
       check_include_file(stdio.h COMPILES)
       set(CMAKE_REQUIRED_LIBRARIES unlinkable)
       check_include_file(stdio.h LINKS)
       message(">\${COMPILES}|\${LINKS}")
       add_library(part STATIC part.c)
       add_executable(app main.c)
       target_link_libraries(app part)
       string(REPEAT x 3000 long)
       foreach(step RANGE 1 3)
         add_custom_command(TARGET app POST_BUILD
           COMMAND \${CMAKE_SOURCE_DIR}/../pass.bat "a^b" "c && d" 5% \${CMAKE_SOURCE_DIR} \${long} > \${step}.txt VERBATIM)
       endforeach()
       add_custom_target(fails COMMAND actor arguments \${long} \${long} > NUL COMMAND actor arguments \${long} > NUL
         COMMAND actor exit -1 COMMAND actor arguments > unreached.txt)`,
      { 'main.c': '', 'part.c': '' },
      { folder: 'José (R&D) 100%' },
    );
    writeFiles(sample.root, { 'gcc.bat': '@actor %*\r\n', 'pass.bat': '@actor arguments %*\r\n' });
    const mortise = configured(sample, generator, asMinGw(`${sample.root}/gcc.bat`));
    expect(answers(mortise)).toEqual(['1|']);
    mortise('--build', 'build');
    expect(sample.read('3.txt')).toBe(`<a^b><c && d><5%><${toWindows(sample.source)}><${'x'.repeat(3000)}>\n`);
    const commands = generator === 'Ninja' ? sample.read('build.ninja') : sample.read('CMakeFiles/app.dir/build.make');
    expect(Math.max(...commands.split('\n').map((line) => line.length))).toBeLessThan(8191);
    expect(ours.cmake(sample.root, ['--build', 'build', '-t', 'fails']).status).not.toBe(0);
    expect(fs.existsSync(`${sample.build}/unreached.txt`)).toBe(false);
  });

  test.skipIf(lacksTool)("a translated cl's headers are followed, and its response files are marked as UTF-8", () => {
    const sample = project(
      `set(CMAKE_C_CL_SHOWINCLUDES_PREFIX "Remarque\u00a0: inclusion\u00a0: ")
       set(CMAKE_NINJA_FORCE_RESPONSE_FILE 1)
       add_library(part OBJECT part.c)
       target_include_directories(part PRIVATE é)`,
      { 'part.c': '', 'header.h': '' },
    );
    const msvc = [
      'C_COMPILER_ID=MSVC',
      'C_COMPILER_VERSION=19.44',
      'C_PLATFORM_ID=Windows',
      'C_COMPILER_ARCHITECTURE_ID=x64',
      `RC_COMPILER=${toWindows(actor)}`,
    ];
    const options = [...asMinGw(actor), ...msvc.map((setting) => `-DCMAKE_${setting}`)];
    const mortise = configured(sample, generator, options, { HEADER: toWindows(`${sample.source}/header.h`) });
    expect(mortise('--build', 'build').output).not.toContain('Remarque');
    expect(mortise('--build', 'build').output).not.toContain('Building');
    sample.write({ 'header.h': 'changed' });
    expect(mortise('--build', 'build').output).toContain('Building');
    const [, responseFile] = /<@(.*?)>/.exec(sample.read('CMakeFiles/part.dir/part.c.obj'));
    expect(sample.read(responseFile.replaceAll('\\', '/'))).toMatch(/^\ufeff.*source\\é/);
  });
});

test('an old GCC and an old Ninja get their files in the ANSI code page', () => {
  const lists =
    'set(CMAKE_NINJA_FORCE_RESPONSE_FILE 1)\nadd_executable(app main.c)\ntarget_link_libraries(app C:/é/libx.a)';
  const sample = project(lists, { 'main.c': '' });
  configured(sample, 'Ninja', [...asMinGw(actor, '12.2'), `-DCMAKE_MAKE_PROGRAM=${toWindows(actor)}`]);
  expect(fs.readFileSync(`${sample.build}/build.ninja`, 'latin1')).toContain('C$:/é/libx.a');
  expect(fs.readFileSync(`${sample.build}/CMakeFiles/app.rsp`, 'latin1')).toContain('C:/é/libx.a');
});
