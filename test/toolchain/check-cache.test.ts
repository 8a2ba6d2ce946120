// The check cache saves compiler runs, and never gives an answer that the compiler would not.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workbench } from './workbench.ts';

const compiles = (name, code) => `check_source_compiles(C [[${code}\nint main(void) { return 0; }]] ${name})\n`;

test('a header that appears, changes, is shadowed or goes changes the answer', () => {
  const bench = workbench(
    'include(CheckSourceCompiles)\nset(CMAKE_REQUIRED_INCLUDES ${ROOT}/first ${ROOT}/second)\n' +
      compiles('HAVE_TWO', '#include <lib/outer.h>\nint two[VALUE == 2 ? 1 : -1];') +
      compiles('HAVE_OPTIONAL', '#if !__has_include(<lib/optional.h>)\n#error\n#endif'),
    { 'second/lib/outer.h': '#include <inner.h>\n' },
  );
  const two = () => bench.configure().answers.HAVE_TWO;
  expect(bench.configure().answers).toEqual({ HAVE_TWO: '', HAVE_OPTIONAL: '' });
  expect(bench.configure()).toMatchObject({ answers: { HAVE_TWO: '', HAVE_OPTIONAL: '' }, runs: [] });

  bench.write({ 'second/inner.h': '#define VALUE 2\n', 'second/lib/optional.h': '' });
  expect(bench.configure().answers).toEqual({ HAVE_TWO: '1', HAVE_OPTIONAL: '1' });
  expect(bench.configure().runs).toEqual([]);

  // Not even the size and the time of the file tell of this change.
  const { mtime } = fs.statSync(bench.at('second/inner.h'));
  bench.write({ 'second/inner.h': '#define VALUE 3\n' });
  fs.utimesSync(bench.at('second/inner.h'), mtime, mtime);
  expect(two()).toBe('');

  bench.write({ 'first/inner.h': '#define VALUE 2\n' });
  expect(two()).toBe('1');
  bench.remove('first/inner.h');
  expect(two()).toBe('');
  expect(bench.configure({ CFLAGS: '-DVALUE=2 -w' }).answers.HAVE_TWO).toBe('');
  bench.remove('second/inner.h');
  bench.write({ 'elsewhere/inner.h': '#define VALUE 2\n' });
  expect(two()).toBe('');
  expect(bench.configure({ CPATH: bench.at('elsewhere') }).answers.HAVE_TWO).toBe('1');
});

test('so does a library, and a replaced compiler', () => {
  const bench = workbench(
    `include(CheckLibraryExists)\ninclude(CheckSourceCompiles)
     set(CMAKE_REQUIRED_LINK_DIRECTORIES \${ROOT}/first \${ROOT}/second)
     check_library_exists(sample wanted "" HAVE_WANTED)
     ${compiles('HAVE_FIRST', '#ifndef FIRST_COMPILER\n#error\n#endif')}`,
    { 'wanted.c': 'void wanted(void) {}', 'other.c': 'void other(void) {}', 'first/.keep': '', 'second/.keep': '' },
  );
  const install = (source, folder) => bench.cc('-shared', source, '-o', `${folder}/libsample.so`);
  const wanted = () => bench.configure().answers.HAVE_WANTED;
  expect(wanted()).toBe('');
  install('wanted.c', 'second');
  expect(wanted()).toBe('1');
  expect(bench.configure()).toMatchObject({ answers: { HAVE_WANTED: '1', HAVE_FIRST: '1' }, runs: [] });
  install('other.c', 'first');
  expect(wanted()).toBe('');
  install('wanted.c', 'first');
  expect(wanted()).toBe('1');
  bench.remove('first');
  bench.remove('second');
  expect(wanted()).toBe('');

  bench.installCompiler('-DOTHER_COMPILER');
  expect(bench.configure().answers.HAVE_FIRST).toBe('');
});

test("a tool's version is kept until the tool changes, unless a version manager stands in for it", () => {
  const tool = '#include <stdio.h>\nint main(void) { fputs("pkg-config\\n", fopen(LOG, "a")); puts(VERSION); }';
  const bench = workbench('find_package(PkgConfig)\nset(HAVE_VERSION ${PKG_CONFIG_VERSION_STRING} CACHE STRING "")', {
    'tool.c': tool,
  });
  const install = (name, version) =>
    bench.cc('tool.c', '-o', name, `-DLOG="${bench.at('runs')}"`, `-DVERSION="${version}"`);
  const ask = () => {
    const { answers, runs } = bench.configure({ PKG_CONFIG: bench.at('pkg-config') });
    return [answers.HAVE_VERSION, runs.includes('pkg-config')];
  };
  install('pkg-config', '1.0');
  expect([ask(), ask()]).toEqual([
    ['1.0', true],
    ['1.0', false],
  ]);
  install('pkg-config', '2.0');
  expect(ask()).toEqual(['2.0', true]);

  bench.remove('pkg-config');
  install('manager', '3.0');
  fs.symlinkSync('manager', bench.at('pkg-config'));
  ask();
  expect(ask()).toEqual(['3.0', true]);
});

test("Perl's version is kept too", () => {
  const tool =
    '#include <stdio.h>\nint main(void) { fputs("perl\\n", fopen(LOG, "a")); printf("version=\'%s\';", VERSION); }';
  const bench = workbench(
    'set(PERL_EXECUTABLE ${ROOT}/perl)\nfind_package(Perl)\nset(HAVE_VERSION ${Perl_VERSION} CACHE STRING "")',
    { 'tool.c': tool },
  );
  const asked = ['5.30.0', '5.40.1'].flatMap((version) => {
    bench.cc('tool.c', '-o', 'perl', `-DLOG="${bench.at('runs')}"`, `-DVERSION="${version}"`);
    return [bench.configure(), bench.configure()].map(({ answers, runs }) => [
      answers.HAVE_VERSION,
      runs.includes('perl'),
    ]);
  });
  expect(asked).toEqual([
    ['5.30.0', true],
    ['5.30.0', false],
    ['5.40.1', true],
    ['5.40.1', false],
  ]);
});

test('programs run again; what cannot be tracked, a damaged cache and one that is off cost only time', () => {
  const bench = workbench(
    `include(CheckSourceCompiles)
     try_run(RUN_CODE BUILT SOURCES \${ROOT}/digit.c ARGS \${ROOT}/digit)
     ${compiles('HAVE_TIME', 'const char *now = __TIME__;')}`,
    { digit: '4', 'digit.c': '#include <stdio.h>\nint main(int n, char **v) { return fgetc(fopen(v[1], "r")) - 48; }' },
  );
  const compiled = ({ runs }) => runs.flatMap((line) => /\w+\.c(?= |$)/.exec(line.split(' -c ')[1] ?? '')?.[0] ?? []);
  expect(bench.configure().answers).toEqual({ RUN_CODE: '4', HAVE_TIME: '1' });
  bench.write({ digit: '7' });
  const warm = bench.configure();
  expect(warm.answers).toEqual({ RUN_CODE: '7', HAVE_TIME: '1' });
  expect(compiled(warm)).toEqual(['src.c']);
  expect(compiled(bench.configure({ MORTISE_CHECK_CACHE: 'off' }))).toContain('digit.c');

  const entries = fs.readdirSync(bench.at('cache'), { recursive: true }).map((name) => bench.at(`cache/${name}`));
  for (const entry of entries.filter((file) => fs.statSync(file).isFile())) {
    fs.writeFileSync(entry, fs.readFileSync(entry, 'latin1').replace('"exitCode":0', '"exitCode":1'), 'latin1');
  }
  expect(bench.configure().answers).toEqual(warm.answers);
});

test('running ahead repeats no process, writes nothing, and sees to it that checks meet the files of their time', () => {
  const bench = workbench(`
    include(CheckIncludeFile)
    set(CMAKE_REQUIRED_INCLUDES \${ROOT}/made)
    foreach(header stdio stdlib string absent errno)
      check_include_file(\${header}.h HAVE_\${header})
      execute_process(COMMAND sh -c "echo \${header} >> \${ROOT}/processes")
      file(APPEND \${ROOT}/writes "\${header}=\${HAVE_\${header}} ")
    endforeach()
    check_include_file(written.h HAVE_early)
    file(WRITE \${ROOT}/made/written.h "")
    check_include_file(written.h HAVE_written)
    execute_process(COMMAND mv \${ROOT}/made/written.h \${ROOT}/made/moved.h)
    check_include_file(moved.h HAVE_moved)
    check_include_file(written.h HAVE_late)
    foreach(size 1 -1 2 -2)
      file(WRITE \${ROOT}/made/part.c "int array[\${size}];")
      file(WRITE \${CMAKE_BINARY_DIR}/whole.c "#include <part.c>\\nint main(void) { return 0; }")
      try_compile(fits SOURCES \${CMAKE_BINARY_DIR}/whole.c CMAKE_FLAGS -DINCLUDE_DIRECTORIES=\${ROOT}/made)
      set(HAVE_parts "\${HAVE_parts}\${fits} " CACHE INTERNAL "")
    endforeach()`);
  const { answers, build } = bench.configure();
  expect(answers).toMatchObject({ HAVE_early: '', HAVE_written: '1', HAVE_moved: '1', HAVE_late: '' });
  expect(answers.HAVE_parts).toContain('TRUE FALSE TRUE FALSE');
  expect(fs.readFileSync(bench.at('processes'), 'utf8')).toBe('stdio\nstdlib\nstring\nabsent\nerrno\n');
  expect(fs.readFileSync(bench.at('writes'), 'utf8')).toBe('stdio=1 stdlib=1 string=1 absent= errno=1 ');
  expect(fs.existsSync(`${build}/CMakeFiles/CMakeScratch`)).toBe(false);
});

test('checks that were started ahead are not run a second time', () => {
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8];
  const bench = workbench(
    `include(CheckSourceCompiles)\n${numbers.map((n) => compiles(`HAVE_${n}`, `int odd[${n} % 2 ? 1 : -1];`)).join('')}`,
  );
  const { answers, runs } = bench.configure();
  expect(answers).toEqual(Object.fromEntries(numbers.map((n) => [`HAVE_${n}`, n % 2 ? '1' : ''])));
  expect(
    numbers.map((n) => runs.filter((line) => line.includes(`-DHAVE_${n} `) && line.includes(' -c ')).length),
  ).toEqual(numbers.map(() => 1));
});

test('the test of a new compiler starts early with the very commands that the modules then ask for', () => {
  const { runs } = workbench('').configure({ CFLAGS: '-O1 -Wall', LDFLAGS: '-s', LC_ALL: 'C.UTF-8' });
  const count = (pattern) => runs.filter((line) => pattern.test(line)).length;
  expect([/ -c \S+ABI\.c /, /ABI\.c\.o -o cmTC/].map(count)).toEqual([1, 1]);
});

test('so do the tests of a C++ compiler', () => {
  const bench = workbench('enable_language(CXX)');
  bench.cc('counting.c', '-o', 'counting-c++', `-DLOG="${bench.at('runs')}"`, '-DEXTRA="-lstdc++"');
  const { runs } = bench.configure({ CXX: bench.at('counting-c++') });
  const count = (pattern) => runs.filter((line) => pattern.test(line)).length;
  expect([/ -c \S+ABI\.cpp /, /ABI\.cpp\.o -o cmTC/, /DetectStdlib/].map(count)).toEqual([1, 1, 1]);
});

test("a check that is started ahead gets the locale that the project sets for it, and no other's", () => {
  const bench = workbench(`
    include(CheckCompilerFlag)
    include(CheckIncludeFile)
    foreach(header stdio stdlib string errno)
      check_include_file(\${header}.h HAVE_\${header})
    endforeach()
    check_compiler_flag(C -Wall HAVE_ALL)
    check_compiler_flag(C -Wnonsense HAVE_NONSENSE)`);
  const { answers, runs } = bench.configure({ LC_ALL: 'C.UTF-8' });
  expect(answers).toMatchObject({ HAVE_errno: '1', HAVE_ALL: '1', HAVE_NONSENSE: '' });
  const localesOf = (text) =>
    runs.filter((line) => line.includes(text) && line.includes(' -c ')).map((line) => line.split(' ')[0]);
  expect(localesOf('-DHAVE_ALL')).toEqual(['C']);
  expect(new Set(localesOf('CheckIncludeFile.c'))).toEqual(new Set(['C.UTF-8']));
});
