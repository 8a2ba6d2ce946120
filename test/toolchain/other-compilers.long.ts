// The check cache with compilers in MSVC's style, with Apple's linker, and behind MPICH's mpicc.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { canImitateMac, textStub } from '../apple/mac.ts';
import { isInstalled, mortise, run, succeeds, toolsHome } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { clangCl, sibling } from '../windows/clang-cl.ts';

/** `next` configures a new tree, verifying each hit. It gives "hit" or "miss" and the answer, by the name of the check. */
function trees(toolchain, checks, files) {
  const root = scratch(files);
  writeFiles(root, {
    'toolchain.cmake': toolchain(root),
    'source/CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)
      project(sample C)
      set(ROOT ${root})
      function(check name code)
        try_compile(HAVE_\${name} SOURCE_FROM_CONTENT a.c "\${code}" \${ARGN})
      endfunction()
      ${checks}`,
  });
  let count = 0;
  const next = (env = {}) => {
    const build = `${root}/build${++count}`;
    const variables = { XDG_CACHE_HOME: `${root}/cache`, MORTISE_CHECK_CACHE: 'verify', ...env };
    const args = ['-S', `${root}/source`, '-B', build, '-G', 'Ninja', '--toolchain', `${root}/toolchain.cmake`];
    succeeds(mortise(args, { env: variables }));
    const cache = fs.readFileSync(`${build}/CMakeCache.txt`, 'utf8');
    const { entries } = JSON.parse(fs.readFileSync(`${build}/CMakeFiles/mortise/checks-1.json`, 'utf8'));
    const outcomes = entries.map(({ name, source, explanation }) => {
      const verdict = source === 'cache' ? 'hit' : 'miss';
      const answer = new RegExp(`^${name}:\\w+=(.*)`, 'm').exec(cache)?.[1];
      return [name.replace('HAVE_', ''), explanation.startsWith('It is not') ? explanation : `${verdict} ${answer}`];
    });
    return Object.fromEntries(outcomes);
  };
  const shell = (script) => succeeds(run('sh', ['-ec', script], { cwd: root }));
  return { root, next, shell, write: (changed) => writeFiles(root, changed) };
}

test.skipIf(!clangCl)('clang-cl and lld-link, behind a script that rewrites arguments', () => {
  const { root, next, shell, write } = trees(
    (folder) => `set(CMAKE_SYSTEM_NAME Windows)
      set(CMAKE_C_COMPILER ${folder}/cl)
      set(CMAKE_LINKER ${sibling('lld-link')})
      set(CMAKE_AR ${sibling('llvm-lib')})
      set(CMAKE_RC_COMPILER ${sibling('llvm-rc')})
      set(CMAKE_C_STANDARD_LIBRARIES " " CACHE STRING "")
      set(CMAKE_MT CMAKE_MT-NOTFOUND)
      set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)`,
    `check(header "#include <outer.h>")
    check(flag "#ifndef EXTRA\\n#error\\n#endif")
    file(WRITE \${CMAKE_BINARY_DIR}/made/made.h "#include <outer.h>")
    check(made "#include <made.h>" COMPILE_DEFINITIONS -I\${CMAKE_BINARY_DIR}/made)
    check(copied "int one = 1;" COPY_FILE \${CMAKE_BINARY_DIR}/copy.lib)
    check(option "" COMPILE_DEFINITIONS /FA)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE EXECUTABLE)
    check(library "#pragma comment(lib, \\"sample\\")\\nint wanted(void); int start(void) { return wanted(); }"
      COMPILE_DEFINITIONS /Zl /GS- LINK_OPTIONS /entry:start /nodefaultlib:msvcrtd /nodefaultlib:oldnames)`,
    {
      'include/outer.h': '#include <inner.h>\n',
      'lib/none.txt': '',
      'other.c': 'int other;',
      'wanted.c': 'int wanted(void) { return 0; }\nvoid _RTC_InitBase(void) {}\nvoid _RTC_Shutdown(void) {}',
    },
  );
  const script = `#!/bin/bash
    words=()
    for word in "$@"; do
      if [[ $word == /*.c && -f $word ]]; then words+=("/Tc$word"); elif [[ $word != -- ]]; then words+=("$word"); fi
    done
    [ -e ${root}/extra ] && words=(-DEXTRA "\${words[@]}")
    exec ${clangCl} "\${words[@]}"`;
  fs.writeFileSync(`${root}/cl`, script, { mode: 0o755 });
  const library = (name) =>
    shell(
      `${clangCl} /Zl /c ${name}.c && ${sibling('llvm-lib')} /out:new.lib ${name}.obj && cat new.lib >lib/sample.lib`,
    );
  const env = { INCLUDE: `${root}/first;${root}/include`, LIB: `${root}/lib` };

  expect(next(env)).toMatchObject({ header: 'miss FALSE', made: 'miss FALSE', library: 'miss FALSE' });
  expect(next(env)).toMatchObject({
    header: 'hit FALSE',
    flag: 'hit FALSE',
    made: 'hit FALSE',
    copied: 'hit TRUE',
    library: 'hit FALSE',
    option: expect.stringContaining('the option /FA is not known'),
  });
  write({ 'include/inner.h': '' });
  library('other');
  expect(next(env)).toMatchObject({ header: 'miss TRUE', made: 'miss TRUE', library: 'miss FALSE' });
  library('wanted');
  expect(next(env)).toMatchObject({ header: 'hit TRUE', made: 'hit TRUE', library: 'miss TRUE' });
  write({ 'first/inner.h': '#error', extra: '' });
  expect(next(env)).toMatchObject({ header: 'miss FALSE', made: 'miss FALSE', flag: 'miss TRUE' });
  expect(next({ ...env, _CL_: '/DX' }).header).toContain('the environment variable _CL_ is set');
});

test.skipIf(!canImitateMac)("Clang for a Mac, with frameworks and Apple's linker", () => {
  const tools = `${toolsHome}/apple/bin/arm64-apple-darwin20.0.0`;
  const framework = 'sdk/System/Library/Frameworks/Sample.framework';
  const { next, write } = trees(
    (folder) => `set(CMAKE_SYSTEM_NAME Darwin)
      set(CMAKE_C_COMPILER clang)
      set(CMAKE_C_COMPILER_TARGET arm64-apple-macos14)
      set(CMAKE_OSX_ARCHITECTURES arm64)
      set(CMAKE_OSX_SYSROOT ${folder}/sdk)
      set(CMAKE_INSTALL_NAME_TOOL ${tools}-install_name_tool)
      set(CMAKE_EXE_LINKER_FLAGS_INIT "-fuse-ld=${tools}-ld -mlinker-version=956")`,
    `check(header "#include <Sample/Sample.h>\\nint main(void) { return 0; }")
    set(code "int wanted(void); int main(void) { return wanted(); }")
    check(symbol "\${code}")
    check(library "\${code}" LINK_OPTIONS -L\${ROOT}/lib LINK_LIBRARIES sample)
    check(framework "\${code}" LINK_LIBRARIES "-framework Sample")`,
    {
      'sdk/usr/lib/libSystem.tbd': textStub('/usr/lib/libSystem.B.dylib', ['dyld_stub_binder']),
      [`${framework}/Headers/Other.h`]: '',
      [`${framework}/Sample.tbd`]: textStub('/Sample', ['_other']),
      'lib/none.txt': '',
    },
  );
  next();
  expect(next()).toMatchObject({
    header: 'hit FALSE',
    symbol: 'hit FALSE',
    library: 'hit FALSE',
    framework: 'hit FALSE',
  });
  write({
    [`${framework}/Sample.tbd`]: textStub('/Sample', ['_wanted']),
    'lib/libsample.tbd': textStub('/s', ['_wanted']),
  });
  expect(next()).toMatchObject({
    header: 'hit FALSE',
    symbol: 'hit FALSE',
    library: 'miss TRUE',
    framework: 'miss TRUE',
  });
  write({
    [`${framework}/Headers/Sample.h`]: '',
    'sdk/usr/lib/libSystem.tbd': textStub('/usr/lib/libSystem.B.dylib', ['dyld_stub_binder', '_wanted']),
  });
  expect(next()).toMatchObject({ header: 'miss TRUE', symbol: 'miss TRUE' });
});

test.skipIf(!isInstalled('mpicc.mpich'))("MPICH's mpicc, a long script with files of settings", () => {
  const { root, next, write } = trees(
    () => 'set(CMAKE_C_COMPILER mpicc.mpich)',
    `check(mpi "#include <mpi.h>\\nint main(void) { return MPI_Finalize(); }")
    check(clang "int main(void) { return __clang__; }")
    check(header "#include <new.h>\\nint main(void) { return 0; }")`,
    { 'include/old.h': '' },
  );
  const env = { MPICH_CC: `gcc -I${root}/include` };
  next(env);
  expect(next(env)).toMatchObject({ mpi: 'hit TRUE', clang: 'hit FALSE', header: 'hit FALSE' });
  write({ 'include/new.h': '' });
  expect(next(env).header).toBe('miss TRUE');
  expect(next({ MPICH_CC: 'clang' })).toMatchObject({ clang: 'miss TRUE', header: 'miss FALSE' });
});
