import { expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test('a project can turn deprecation warnings off through the cache', () => {
  const lists = 'set(CMAKE_WARN_DEPRECATED OFF CACHE BOOL "")\ncmake_policy(VERSION 3.5)';
  expect(succeeds(project(lists, {}, { languages: 'NONE' }).configure()).stderr).toBe('');
});

test('deferred calls run when their directory ends, and the configure log keeps messages', () => {
  const sample = project(
    `add_subdirectory(sub)
     cmake_language(DEFER ID_VAR id CALL message "cancelled")
     cmake_language(DEFER CANCEL_CALL \${id})
     message(CONFIGURE_LOG "noted")
     set(late "top's end")
     message("top")`,
    {
      'sub/CMakeLists.txt': `cmake_language(DEFER DIRECTORY .. CALL message "\${late}")
        cmake_language(DEFER CALL message "sub's end")
        message("sub")`,
    },
    { languages: 'NONE' },
  );
  expect(succeeds(sample.configure()).stderr).toBe("sub\nsub's end\ntop\ntop's end\n");
  expect(sample.read('CMakeFiles/CMakeConfigureLog.yaml')).toContain(
    '- "CMakeLists.txt:6 (message)"\n    message: |\n      noted\n',
  );
});
