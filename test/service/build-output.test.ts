// The Problems list against real compilers and linkers. MSVC's and Apple's lines are written after their habits.
import { describe, expect, test } from 'vitest';
import { BuildOutput } from '../../engine/service/output/build-output.ts';
import { project } from '../support/project.ts';
import { startService } from './support.ts';

async function problemsOf(made, args, toolArguments) {
  const { ask } = startService(['-S', made.source, '-B', made.build, ...args]);
  await ask('setEnvironment', { MAKEFLAGS: toolArguments });
  await ask('setBuildOptions', { jobs: 1 });
  await ask('run', { step: 'build' });
  return (await ask('state')).problems;
}

const where = (made, place) => place && `${place.file.replace(`${made.source}/`, '')}:${place.line}`;

test.each(['g++', 'clang++'])("%s: notes are kept, and a library's error is at the user's line", async (compiler) => {
  const made = project(
    'add_library(a OBJECT a.cpp)\ntarget_include_directories(a SYSTEM PRIVATE ../library)',
    {
      '../library/library.h': `template <class T> int inner(T t) {
          t.first();
          return t.second();
        }
        template <class T> int outer(T t) { return inner(t); }`,
      'own.h': 'void f(int);\ntemplate <class T> int own(T t) { return t.third(); }\n',
      'a.cpp': `#include <library.h>
        #include "own.h"
        void a() { f(1, 2); }
        void b() { outer(1); }
        void c() { own(1); }
        void d() { outer(1.0); }`,
    },
    { languages: 'CXX' },
  );
  const problems = await problemsOf(made, [`-DCMAKE_CXX_COMPILER=${compiler}`], '');
  const at = (place) => problems.filter((problem) => where(made, problem.place) === place);
  expect(at('a.cpp:3')[0].notes.map(({ place }) => where(made, place))).toEqual(['own.h:1']);
  for (const place of ['a.cpp:4', 'a.cpp:6']) {
    expect(at(place).length).toBeGreaterThan(0);
    for (const { callStack, excerpt } of at(place)) {
      expect(callStack.map(({ file }) => file.split('/').at(-1))).toEqual(['library.h', 'library.h', 'a.cpp']);
      expect(excerpt.lines.join()).toContain('outer(1');
    }
  }
  expect(at('own.h:2')[0].callStack.map((place) => where(made, place))).toEqual(['a.cpp:5']);
  expect(problems.filter(({ place }) => place?.file.includes('library.h'))).toEqual([]);
});

test('bfd, gold and lld give each link error its file, and its line with debugging information', async () => {
  const cases = ['bfd', 'gold', 'lld'].flatMap((linker) => [`${linker}_g`, `${linker}_g0`]);
  const files = {};
  for (const name of cases) {
    // The names repeat from folder to folder, and each object has to find its own source.
    Object.assign(files, {
      [`${name}/CMakeLists.txt`]: `add_compile_options(-${name.split('_')[1]})
        add_link_options(-fuse-ld=${name.split('_')[0]})
        add_library(${name}_part STATIC part.c)
        add_executable(${name} "sub dir/main.c")
        target_link_libraries(${name} ${name}_part)
        add_executable(${name}_twice one.c two.c)`,
      [`${name}/sub dir/main.c`]: 'int lost(void), part(void);\nint main(void) { return lost() + part(); }',
      [`${name}/part.c`]: 'int gone(void);\n\nint part(void) { return gone(); }',
      [`${name}/one.c`]: 'int main(void) { return 1; }',
      [`${name}/two.c`]: 'int main(void) { return 2; }',
    });
  }
  const made = project(cases.map((name) => `add_subdirectory(${name})`).join('\n'), files, { languages: 'C' });
  const problems = await problemsOf(made, ['-G', 'Unix Makefiles'], '-k');
  for (const name of cases) {
    const about = (word) =>
      problems.find(({ message, place }) => word.test(message) && place?.file.includes(`${name}/`));
    const line = (number) => (name.endsWith('_g') ? number : 0);
    expect(where(made, about(/lost/)?.place)).toBe(`${name}/sub dir/main.c:${line(2)}`);
    expect(where(made, about(/gone/)?.place)).toBe(`${name}/part.c:${line(3)}`);
    const { place, notes } = about(/multiple|duplicate/);
    const both = [place.file, notes[0].place.file].sort();
    expect(both).toEqual([`${made.source}/${name}/one.c`, `${made.source}/${name}/two.c`]);
  }
});

describe('lines that arrive one by one', () => {
  function read(text) {
    const problems = [];
    const observer = {
      onProgress() {},
      onProblem: (problem) => problems.push(problem),
      onRevision: (earlier, revised) => (problems[problems.indexOf(earlier)] = revised),
    };
    const output = new BuildOutput(observer, {
      isOwn: (file) => file.includes('src'),
      sourceOf: ({ object, archive }, project) => object && [project, archive, object].filter(Boolean).join(' '),
    });
    for (const line of text.split('\n')) output.write(`${line}\r\n`);
    return problems;
  }

  const error = "C:\\VC\\xutility(12): error C2676: binary '<': 'S' does not define this operator";
  const instantiation = "see reference to function template instantiation 'void sort<S>(S)' being compiled";
  test.each([
    `${error}
C:\\VC\\algorithm(80): note: ${instantiation}
        with
C:\\src\\a.h(3): note: ${instantiation}
C:\\src\\a.cpp(9): note: ${instantiation}`,
    `${error}
C:\\VC\\xutility(12): note: the template instantiation context (the oldest one first) is
C:\\src\\a.cpp(9): note: ${instantiation}
C:\\src\\a.h(3): note: ${instantiation}
C:\\VC\\algorithm(80): note: ${instantiation}`,
    `  1>${error} [C:\\b\\a.vcxproj]
  1>C:\\VC\\algorithm(80,5): message : ${instantiation} [C:\\b\\a.vcxproj]
      C:\\src\\a.h(3,1):
      ${instantiation}
  1>C:\\src\\a.cpp(9,5): message : ${instantiation} [C:\\b\\a.vcxproj]`,
  ])("MSVC's template error, form %#", (text) => {
    expect(read(text)).toMatchObject([
      { place: { file: 'C:\\src\\a.h', line: 3 }, callStack: [12, 80, 3, 9].map((line) => ({ line })) },
    ]);
  });

  test.each([
    ['CMakeFiles\\a.dir\\m.c.obj : error LNK2019: unresolved external symbol f', 'CMakeFiles\\a.dir\\m.c.obj'],
    ['x.lib(m.obj) : error LNK2001: unresolved external symbol f', 'x.lib m.obj'],
    ['m.obj : error LNK2005: f already defined in n.obj [C:\\b\\app.vcxproj]', 'app m.obj', 'app n.obj'],
    ['lld-link: error: duplicate symbol: f\n>>> defined at m.c.obj\n>>> defined at n.c.obj', 'm.c.obj', 'n.c.obj'],
    ['lld-link: error: undefined symbol: f\n>>> referenced by C:\\src\\m.c:3\n>>>      m.c.obj:(g)', 'C:\\src\\m.c'],
    [
      "C:/gcc/bin/ld.exe: CMakeFiles/a.dir/m.c.obj:m.c:(.text+0xe): undefined reference to `f'",
      'CMakeFiles/a.dir/m.c.obj',
    ],
    ["/usr/bin/ld: /src/m.c:3:(.text+0x9): undefined reference to `f'", '/src/m.c'],
    ['  "_f", referenced from:\n      _main in m.c.o\n      _g in libx.a[2](n.c.o)', 'm.c.o', 'libx.a n.c.o'],
    ["duplicate symbol '_f' in:\n    /b/m.c.o\n    /b/n.c.o", '/b/m.c.o', '/b/n.c.o'],
    ['/src/f.f90:2:7:\n\n    2 |  y = = 1\n      |       1\nError: Invalid character in name at (1)', '/src/f.f90'],
  ])('%j', (text, ...files) => {
    const [{ place, notes = [] }, ...others] = read(text);
    expect([place.file, ...notes.map((note) => note.place.file)]).toEqual(files);
    expect(others).toEqual([]);
  });
});
