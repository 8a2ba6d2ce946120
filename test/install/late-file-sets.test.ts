import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

test('a file set that is declared after install() names it is installed and exported', () => {
  const sample = project(
    `add_library(part INTERFACE)
     install(TARGETS part EXPORT parts FILE_SET HEADERS FILE_SET never)
     install(EXPORT parts DESTINATION cmake)
     target_sources(part INTERFACE FILE_SET HEADERS FILES part.h)`,
    { 'part.h': '' },
    { languages: 'NONE' },
  );
  succeeds(sample.configure());
  succeeds(mortise(['--install', sample.build, '--prefix', `${sample.build}/prefix`]));
  expect(fs.readdirSync(`${sample.build}/prefix/include`)).toEqual(['part.h']);
  expect(sample.read('prefix/cmake/parts.cmake')).toContain('/include/part.h');
});
