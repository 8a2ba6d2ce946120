import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { project } from '../support/project.ts';

const SIZE = 7;
const kinds = ['STATIC', 'STATIC', 'STATIC', 'SHARED', 'INTERFACE', 'OBJECT', 'IMPORTED'];
const outside = ['m', 'dl', 'rt', '-pthread', '-lutil', 'libfoo.a', '/opt/x/libbar.so', '/opt/y/libbaz.a'];
const link = fc.record({
  to: fc.oneof({ weight: 3, arbitrary: fc.nat(SIZE - 1) }, { weight: 1, arbitrary: fc.constantFrom(...outside) }),
  visibility: fc.constantFrom('PUBLIC', 'PRIVATE', 'INTERFACE'),
});
const library = fc.record({
  kind: fc.constantFrom(...kinds),
  isCxx: fc.boolean(),
  links: fc.array(link, { maxLength: 4 }),
});
const graph = fc.record({
  libraries: fc.array(library, { minLength: SIZE, maxLength: SIZE }),
  program: fc.array(link, { minLength: 1, maxLength: 5 }),
  isAllStatic: fc.boolean(),
  strategy: fc.constantFrom('REORDER_MINIMALLY', 'REORDER_MINIMALLY', 'REORDER_FREELY'),
});

function declare({ libraries, program, isAllStatic, strategy }, id) {
  const nameOf = (to) => (typeof to === 'number' ? `g${id}_${to}` : to);
  const kindOf = (index) => (isAllStatic ? 'STATIC' : libraries[index].kind);
  const declarations = libraries.flatMap(({ isCxx }, index) => {
    const [name, kind] = [nameOf(index), kindOf(index)];
    const declaration = {
      INTERFACE: `add_library(${name} INTERFACE)`,
      IMPORTED: `add_library(${name} SHARED IMPORTED)\nset_property(TARGET ${name} PROPERTY IMPORTED_LOCATION /opt/${index}/lib${name}.so)`,
    }[kind];
    return [
      declaration ??
        `add_library(${name} ${kind} ${isCxx ? 'a.cpp' : 'a.c'})\nset_property(TARGET ${name} PROPERTY LIBRARY_OUTPUT_DIRECTORY out${index})`,
      `target_compile_options(${name} INTERFACE -DFROM_${index})`,
      `target_link_options(${name} INTERFACE LINKER:--from,${index})`,
    ];
  });
  // Only static libraries may form circles.
  const links = libraries.flatMap(({ links: own }, index) =>
    own
      .filter(({ to }) => typeof to !== 'number' || (isAllStatic ? to !== index : to > index))
      .map(
        ({ to, visibility }) =>
          `target_link_libraries(${nameOf(index)} ${kindOf(index).startsWith('I') ? 'INTERFACE' : visibility} ${nameOf(to)})`,
      ),
  );
  return [
    ...declarations,
    ...links,
    `add_executable(g${id} main.c)`,
    `target_link_libraries(g${id} ${program.map(({ to }) => nameOf(to)).join(' ')})`,
    `set_property(TARGET g${id} PROPERTY LINK_LIBRARIES_STRATEGY ${strategy})`,
  ].join('\n');
}

test.each([
  ['the oldest policies', '3.10', []],
  ['a linker that needs no repeats', '4.3', ['-DCMAKE_C_LINK_LIBRARIES_PROCESSING=ORDER=REVERSE;DEDUPLICATION=ALL']],
  ['the newest policies', '4.3', []],
])('random graphs of libraries compile and link as in CMake, with %s', (_, version, args) => {
  const graphs = fc.sample(graph, { seed: version.length + args.length, numRuns: 120 });
  const sample = project(
    graphs.map(declare).join('\n'),
    { 'a.c': '', 'a.cpp': '', 'main.c': '' },
    { languages: 'C CXX', version },
  );
  expect(expectCommandsOfCMake(sample, ...args)).toBeGreaterThan(500);
});
