// What some RunCMake suites get from CMake's own build: helper programs, and the kinds of package to try.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../support/programs.ts';

const standIns = `${projectRoot}/test/conformance/stand-ins`;

function copied(file: string, copy: string): string {
  fs.mkdirSync(path.dirname(copy), { recursive: true });
  fs.copyFileSync(file, copy);
  return copy;
}

/** The variables that name a suite's helpers, which are put into `folder`. Those that link CMake's code have stand-ins. */
export function helpersFor(suite: string, root: string, folder: string): Record<string, string> {
  const compiled = (name: string): string => {
    execFileSync('gcc', [`${root}/${name}.c`, '-o', `${folder}/${name}`]);
    return `${folder}/${name}`;
  };
  const checker = (name: string): string => copied(`${standIns}/memory-checker.sh`, `${folder}/checkers/${name}`);
  const silentChecker = (name: string): string => copied('/bin/true', `${folder}/checkers/NoLog/${name}`);
  switch (suite) {
    case 'ctest_build':
      return { COLOR_WARNING: compiled('color_warning'), FAKE_BUILD_COMMAND_EXE: compiled('fake_build_command') };
    case 'ctest_coverage':
      return { COVERAGE_COMMAND: '/usr/bin/gcov' };
    case 'ctest_test':
      return { IMAGE_DIR: path.dirname(copied(`${projectRoot}/build/icon.png`, `${folder}/cmake-logo-16.png`)) };
    case 'ctest_memcheck':
      return {
        PSEUDO_BC: checker('BC'),
        PSEUDO_PURIFY: checker('purify'),
        PSEUDO_VALGRIND: checker('valgrind'),
        PSEUDO_CUDA_SANITIZER: checker('cuda-memcheck'),
        PSEUDO_BC_NOLOG: silentChecker('BC'),
        PSEUDO_PURIFY_NOLOG: silentChecker('purify'),
        PSEUDO_VALGRIND_NOLOG: silentChecker('valgrind'),
        MEMCHECK_FAIL: copied('/bin/false', `${folder}/memcheck_fail`),
      };
    case 'CTestCommandLine':
      return { TEST_PRINT_STDIN: compiled('print_stdin') };
    case 'CTestResourceAllocation':
      return { CTRESALLOC_COMMAND: copied(`${standIns}/resource-user.cjs`, `${folder}/resource-user.cjs`) };
    default:
      return {};
  }
}

/** The first kind tries a helper, and neither program. The second waits for a load that ctest fakes for its own tests. */
export function isLeftOut(name: string): boolean {
  return name.startsWith('ctresalloc-') || /TestLoadWait|^test-load-wait/.test(name);
}

/** Runs `driver` for each type of test that the CPack suite has for a package generator, such as RPM.MINIMAL. */
export function forPackageGenerator(generator: string, suiteFolder: string, driver: string): string {
  const cases = fs.readFileSync(`${suiteFolder}/RunCMakeTest.cmake`, 'utf8');
  const types = new Set(cases.match(new RegExp(`(?<=[";])${generator}(?:\\.\\w+)?(?=[";])`, 'g')));
  return `
    set(config_file "\${CMAKE_CURRENT_LIST_DIR}/config.cmake")
    foreach(TEST_TYPE ${[...types].join(' ')})
      set(RunCMake_BINARY_DIR "\${CMAKE_CURRENT_LIST_DIR}/Tests/RunCMake/\${TEST_TYPE}/CPack")
      include([[${suiteFolder}/${generator}/Prerequirements.cmake]])
      get_test_prerequirements(found "\${config_file}")
      ${driver}
    endforeach()`;
}
