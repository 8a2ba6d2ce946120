// What projects rely on under Make. Every expectation is what CMake 4.3.1 does, unless a comment says otherwise.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';

const generator = 'Unix Makefiles';
const make = (sample, args = [], env = {}) => succeeds(run('make', ['-C', sample.build, ...args], { env })).output;
const sourceFile = (sample, name) => fs.readFileSync(`${sample.source}/${name}`, 'utf8');

test('a custom command runs when it is out of date or has changed, and at no other time', () => {
  const lists = (word) => `
    add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/shipped DEPENDS input
      COMMAND echo ${word} >> \${CMAKE_SOURCE_DIR}/shipped)
    add_custom_command(OUTPUT made COMMAND echo ${word} >> made)
    add_custom_command(OUTPUT web/page COMMAND cp -r \${CMAKE_SOURCE_DIR}/site web)
    add_custom_command(OUTPUT joined COMMAND cat \${CMAKE_SOURCE_DIR}/*.glsl > joined IMPLICIT_DEPENDS C a.glsl C b.glsl)
    set_property(DIRECTORY PROPERTY IMPLICIT_DEPENDS_INCLUDE_TRANSFORM "PART(%)=<%.glsl>")
    add_custom_target(always ALL DEPENDS shipped made web/page joined)`;
  const files = {
    input: '',
    'site/page': '',
    'a.glsl': '#version 450\n',
    'b.glsl': '#include PART(c)\n',
    'c.glsl': '',
  };
  const sample = project(lists('one'), files, { generator, languages: 'NONE' });
  sample.write({ shipped: 'by hand\n' });
  succeeds(sample.configure());
  make(sample);
  expect(fs.readdirSync(`${sample.build}/web`)).toEqual(['page']);
  succeeds(sample.configure('--fresh'));
  make(sample);
  expect([sourceFile(sample, 'shipped'), sample.read('made')]).toEqual(['by hand\n', 'one\n']);
  sample.write({ 'c.glsl': 'new', 'CMakeLists.txt': sourceFile(sample, 'CMakeLists.txt').replaceAll('one', 'two') });
  make(sample);
  expect(make(sample)).not.toMatch(/Generating|Configuring/);
  // CMake would have deleted the file among the sources first.
  expect([sourceFile(sample, 'shipped'), sample.read('made')]).toEqual(['by hand\ntwo\n', 'two\n']);
  expect(sample.read('joined')).toContain('new');
});

test("goals are made in turn, and commands see Make's variables and the user's", () => {
  const sample = project(
    `file(APPEND \${CMAKE_BINARY_DIR}/rounds x)
    add_custom_command(OUTPUT made COMMAND sleep 0.2 COMMAND touch made CODEGEN)
    add_custom_target(first DEPENDS made)
    add_custom_target(second COMMAND test -f made)
    add_custom_target(show
      COMMAND @printenv PRODUCT FILES > seen
      COMMAND -false
      COMMAND echo $(CMAKE_SOURCE_DIR) [[$(CURDIR:/%=make)]] [[$$(true)shell]] [[\${FILES}]] >> seen
      COMMAND $(CMAKE_COMMAND) -E echo tool >> seen
      COMMAND $(MAKE) -C \${CMAKE_SOURCE_DIR}/outer script)
    add_custom_target(typo DEPENDS absent)
    add_subdirectory("a=b c")`,
    {
      'outer/script.sh': '',
      'a=b c/CMakeLists.txt': `add_custom_command(OUTPUT inner COMMAND touch inner extra CODEGEN)
        add_custom_target(below ALL DEPENDS inner)
        set_property(DIRECTORY PROPERTY ADDITIONAL_CLEAN_FILES extra)`,
    },
    { generator, languages: 'NONE' },
  );
  const later = new Date(Date.now() + 3_600_000);
  fs.utimesSync(`${sample.source}/CMakeLists.txt`, later, later);
  succeeds(sample.configure());
  make(sample, ['-j4', 'first', 'second', 'show'], { PRODUCT: 'board', FILES: 'a.c' });
  expect(sample.read('rounds')).toBe('xx');
  expect(sample.read('seen')).toBe(`board\na.c\n${sample.source} make shell a.c\ntool\n`);
  expect(fs.existsSync(`${sample.source}/outer/script`), "Make's built-in rules").toBe(true);
  fs.utimesSync(`${sample.source}/CMakeLists.txt`, 1, 1);
  const inner = () => fs.readdirSync(`${sample.build}/a=b c`).filter((name) => /inner|extra/.test(name));
  make(sample, ['-C', 'a=b c', 'codegen']);
  expect(inner()).toEqual(['extra', 'inner']);
  make(sample, ['-C', 'a=b c', 'clean']);
  expect([inner(), sample.read('made')]).toEqual([[], '']);
  expect(() => make(sample, ['typo'])).toThrow("No rule to make target 'absent'");
  fs.rmSync(`${sample.build}/a=b c`, { recursive: true });
  make(sample);
  expect(inner()).toEqual(['extra', 'inner']);
});

test('Make expands compile flags but not link flags, and follows headers in any folder', () => {
  const sample = project(
    `string(APPEND CMAKE_C_FLAGS [[ -DNAME='"$(notdir $<)$$"' -DSIGN='"$$"']])
    try_compile(fits SOURCE_FROM_CONTENT size.c "int main(void) {} char fits[sizeof SIGN == 2 ? 1 : -1];")
    if(NOT fits)
      message(FATAL_ERROR "A check has other flags")
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    add_library(parts OBJECT "p%$.c")
    add_executable(app main.c)
    target_include_directories(app PRIVATE "/$(SDK)/include")
    target_link_libraries(app parts [[-Wl,-rpath,$ORIGIN/a]] [[-Wl,-rpath,"$ORIGIN/(b)"]])
    set_property(TARGET app PROPERTY LINK_FLAGS [[-Wl,-rpath,'$ORIGIN/c']])`,
    {
      'main.c':
        '#include <stdio.h>\n#include "a:b|c.h"\nint part(void);\nint main(void) { printf(NAME "%d%d", V, part()); }',
      'p%$.c': '#include "a:b|c.h"\nint part(void) { return V; }',
      'a:b|c.h': '#define V 1',
    },
    { generator, folder: 'os=linux' },
  );
  succeeds(sample.configure());
  expect(make(sample, ['main.c.o', 'VERBOSE=1', 'SDK=kit'])).toContain('-I/kit/include');
  expect(() => make(sample, ['-f', 'CMakeFiles/app.dir/build.make', 'clean'])).toThrow('has no goal clean');
  expect(fs.existsSync(`${sample.build}/app`)).toBe(false);
  expect(make(sample, ['VERBOSE=1'])).toMatch(/main\.c\.o \S*parts\.dir\S* -o app/);
  sample.write({ 'a:b|c.h': '#define V 2' });
  make(sample);
  expect(sample.run('app').stdout).toBe('main.c$22');
  expect(make(sample)).not.toMatch(/Building|Linking/);
  expect(run('readelf', ['-d', `${sample.build}/app`]).stdout).toContain('[$ORIGIN/c:$ORIGIN/a:$ORIGIN/(b)]');
  expect(sample.read('compile_commands.json')).toContain('$(notdir $<)$$');
});

test('CMAKE_DEPENDS_IN_PROJECT_ONLY ignores the headers that lie elsewhere', () => {
  const elsewhere = scratch({ 'far.h': '' });
  const sample = project(
    `set(CMAKE_DEPENDS_IN_PROJECT_ONLY ON)
    add_library(part OBJECT part.c)
    target_include_directories(part PRIVATE "${elsewhere}")`,
    { 'part.c': '#include "far.h"\n#include "near.h"\n', 'near.h': '' },
    { generator },
  );
  succeeds(sample.configure());
  make(sample);
  const later = new Date(Date.now() + 5000);
  fs.utimesSync(`${elsewhere}/far.h`, later, later);
  expect(make(sample)).not.toContain('Building');
  fs.utimesSync(`${sample.source}/near.h`, later, later);
  expect(make(sample)).toContain('Building');
});

test('codegen builds what add_dependencies() names for the targets in "all"', () => {
  const sample = project(
    `foreach(name wanted unwanted outside)
      add_custom_target(\${name} COMMAND echo ran \${name})
    endforeach()
    add_custom_target(inside ALL COMMAND echo ran inside)
    add_dependencies(inside wanted)
    add_dependencies(outside unwanted)`,
    {},
    { generator, languages: 'NONE' },
  );
  succeeds(sample.configure());
  expect(make(sample, ['codegen']).match(/^ran .*/gm)).toEqual(['ran wanted']);
});
