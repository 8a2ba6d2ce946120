import { describe, expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const lists = `
  add_library(shapes user.f90 part.f90 base.F90)
  target_compile_definitions(shapes PRIVATE SCALE=10)
  set_target_properties(shapes PROPERTIES Fortran_MODULE_DIRECTORY modules POSITION_INDEPENDENT_CODE ON)
  target_include_directories(shapes PUBLIC \${CMAKE_BINARY_DIR}/modules)
  add_executable(app main.f90 twice.c)
  target_link_libraries(app shapes)`;
const files = {
  'size.h': '#define SIZE 2\n',
  'base.F90': `#include "size.h"
    module base
      integer, parameter :: side = SIZE * SCALE
      interface
        module integer function one()
        end function
      end interface
    end module`,
  'part.f90': 'submodule (base) part\ncontains\nmodule procedure one\none = 1\nend procedure\nend submodule',
  'user.f90': 'module user\nuse base ! a comment\nend module',
  'offset.inc': 'integer, parameter :: offset = 0\n',
  'main.f90': `program main
    use user
    include 'offset.inc'
    interface
      integer function twice(n) bind(C)
        integer, value :: n
      end function
    end interface
    print '(I0)', twice(side) + one() + offset
    end program`,
  'twice.c': 'int twice(int n) { return 2 * n; }',
};

describe.skipIf(!isInstalled('gfortran'))('Fortran (needs gfortran)', () => {
  test.each(['Ninja', 'Unix Makefiles'])('modules order and rebuild a mixed program with %s', (generator) => {
    const sample = project(lists, files, { languages: 'C Fortran', generator });
    const rebuilt = () =>
      succeeds(sample.make('-j', '4'))
        .output.match(/(?<=Building \w+ object .*\/)[^/\n]+(?=\.o$)/gm)
        ?.sort() ?? [];
    succeeds(sample.configure());
    expect(rebuilt()).toHaveLength(5);
    expect([sample.run('app').stdout, rebuilt()]).toEqual(['41\n', []]);
    sample.write({ 'size.h': '#define SIZE 3\n' });
    expect([rebuilt(), sample.run('app').stdout]).toEqual([['base.F90', 'main.f90', 'part.f90', 'user.f90'], '61\n']);
    sample.write({ 'offset.inc': 'integer, parameter :: offset = 100\n' });
    expect([rebuilt(), sample.run('app').stdout]).toEqual([['main.f90'], '161\n']);
  });

  test('Make gives the compiler the sources themselves', () => {
    const sample = project(
      'add_executable(app main.f90 base.F90)\ntarget_compile_definitions(app PRIVATE SCALE=10)',
      { ...files, 'main.f90': 'use base ! not from src/*.f\nprint "(I0)", side\nend\n' },
      { languages: 'Fortran', generator: 'Unix Makefiles' },
    );
    succeeds(sample.configure());
    succeeds(sample.make('--target', 'all', 'base.s'));
    expect(sample.run('app').stdout).toBe('20\n');
  });

  test('a static library waits for the modules of objects that it links', () => {
    const sample = project(
      'add_library(user user.f90)\nadd_library(base OBJECT base.F90)\ntarget_compile_definitions(base PRIVATE SCALE=1)\ntarget_link_libraries(user $<TARGET_OBJECTS:base>)',
      files,
      { languages: 'Fortran', generator: 'Unix Makefiles' },
    );
    succeeds(sample.configure());
    expect(succeeds(sample.make('--target', 'user')).output).toMatch(/base\.F90\.o[^]*user\.f90\.o/);
  });

  test('the commands are those of CMake', () => {
    expect(expectCommandsOfCMake(project(lists, files, { languages: 'C Fortran' }))).toBeGreaterThan(8);
  });
});
