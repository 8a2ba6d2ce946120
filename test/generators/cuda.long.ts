import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const files = {
  'scale.h': '#define SCALE 10\n',
  'scale.cu': '#include "scale.h"\n__host__ __device__ int scaled(int n) { return n * SCALE; }',
  'main.cu': `#include <cstdio>
    __host__ __device__ int scaled(int);
    __global__ void kernel(int *n) { *n = scaled(*n); }
    int main() { printf("%d", scaled(4)); }`,
  'host.cpp': 'int main() {}',
  'plain.c': 'int main(void) {}',
};

const variety = `
  function(sample name type)
    cmake_parse_arguments("" "" "" "SOURCES;PROPERTIES;LINKS;OPTIONS" \${ARGN})
    if(type STREQUAL PROGRAM)
      add_executable(\${name} \${_SOURCES})
    else()
      add_library(\${name} \${type} \${_SOURCES})
    endif()
    set_target_properties(\${name} PROPERTIES FOLDER samples \${_PROPERTIES})
    target_link_libraries(\${name} PRIVATE \${_LINKS})
    target_link_options(\${name} PRIVATE \${_OPTIONS})
  endfunction()
  set(separable SOURCES main.cu PROPERTIES CUDA_SEPARABLE_COMPILATION ON)
  find_package(CUDAToolkit REQUIRED)
  sample(whole STATIC SOURCES main.cu PROPERTIES CXX_STANDARD 20 CUDA_ARCHITECTURES all-major UNITY_BUILD ON)
  sample(pieces STATIC \${separable} CUDA_VISIBILITY_PRESET hidden LINKS m)
  sample(resolved STATIC \${separable} CUDA_RESOLVE_DEVICE_SYMBOLS ON CUDA_ARCHITECTURES OFF)
  sample(shared SHARED \${separable} CUDA_RUNTIME_LIBRARY $<1:Shared> LINKS CUDA::cudart)
  sample(lto STATIC \${separable} INTERPROCEDURAL_OPTIMIZATION ON)
  set_property(TARGET lto PROPERTY CUDA_ARCHITECTURES 80-real 86-virtual 90)
  sample(ptx OBJECT SOURCES main.cu PROPERTIES CUDA_PTX_COMPILATION ON)
  sample(fatbin OBJECT \${separable} CUDA_FATBIN_COMPILATION ON)
  sample(host PROGRAM SOURCES host.cpp LINKS whole resolved)
  sample(plain PROGRAM SOURCES plain.c LINKS lto)
  sample(unresolved PROGRAM \${separable} CUDA_RESOLVE_DEVICE_SYMBOLS OFF CUDA_RUNTIME_LIBRARY None)
  sample(mixed PROGRAM SOURCES host.cpp
    LINKS $<LINK_LIBRARY:WHOLE_ARCHIVE,pieces> shared resolved -pthread dl
    OPTIONS -s LINKER:-z,defs "SHELL:-u main" $<DEVICE_LINK:-w> $<HOST_LINK:-g> $<$<LINK_LANGUAGE:CUDA>:-pie>)`;

describe.skipIf(!isInstalled('nvcc'))('CUDA (needs nvcc)', () => {
  test('the commands are those of CMake, and faults are named', () => {
    const sample = project(variety, files, { languages: 'C CXX CUDA' });
    expect(expectCommandsOfCMake(sample, '-DCMAKE_HAVE_LIBC_PTHREAD=1')).toBeGreaterThan(24);

    const faults = `
      set_property(TARGET whole PROPERTY CUDA_ARCHITECTURES "")
      set_property(TARGET pieces PROPERTY CUDA_ARCHITECTURES 80-unreal)
      set_property(TARGET shared PROPERTY CUDA_RUNTIME_LIBRARY Lazy)
      set_property(TARGET ptx PROPERTY CUDA_CUBIN_COMPILATION ON)
      set_property(TARGET resolved PROPERTY CUDA_PTX_COMPILATION ON)`;
    fs.appendFileSync(`${sample.source}/CMakeLists.txt`, faults);
    const text = sample.configure().stderr.replace(/\s+/g, ' ');
    for (const part of ['"whole" is empty', '"80-unreal"', '"Lazy"', '"ptx" has both', 'only for object libraries'])
      expect(text).toContain(part);
  });

  test.each([
    ['Ninja', ['-DCMAKE_NINJA_FORCE_RESPONSE_FILE=ON']],
    ['Unix Makefiles', []],
  ])('device code is linked across targets, and again after a change, with %s', (generator, args) => {
    const lists = `
      set(CMAKE_CUDA_SEPARABLE_COMPILATION ON)
      add_library(scale scale.cu)
      add_executable(app main.cu)
      target_link_libraries(app scale)`;
    const sample = project(lists, files, { languages: 'CUDA', generator, folder: 'with space' });
    const rebuilt = () => succeeds(sample.make('-j', '2')).output.match(/(?<=ing CUDA .*\/)[^/\n]+(?=\.o$)/gm) ?? [];
    succeeds(sample.configure(...args));
    expect([rebuilt().length, sample.run('app').stdout, rebuilt()]).toEqual([3, '40', []]);
    sample.write({ 'scale.h': '#define SCALE 11\n' });
    expect([rebuilt(), sample.run('app').stdout]).toEqual([['scale.cu', 'cmake_device_link'], '44']);
  });
});
