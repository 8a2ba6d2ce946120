// The check cache and running ahead with Windows as the host.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { installVisualStudio } from './stand-in/installation.ts';
import { mortiseUnderWineWith, nativePath, prepareWine } from './wine.ts';

beforeAll(prepareWine, 600_000);

test("MSVC's answers are remembered until a header or a library appears", () => {
  const lists = `
    try_compile(HAVE_header SOURCE_FROM_CONTENT a.c "#include <fresh.h>\\nint main(void) { return 0; }"
      CMAKE_FLAGS -DINCLUDE_DIRECTORIES=\${CMAKE_SOURCE_DIR}/include)
    try_compile(HAVE_library SOURCE_FROM_CONTENT a.c "int main(void) { return 0; }"
      CMAKE_FLAGS -DLINK_DIRECTORIES=\${CMAKE_SOURCE_DIR}/lib LINK_LIBRARIES new)`;
  const sample = project(lists, { 'include/old.h': '', 'lib/old.lib': '' });
  const { roots, path } = installVisualStudio(sample.root);
  // The stand-in has no compiler passes, without which a cl.exe counts as a wrapper.
  const [tools] = fs.readdirSync(`${roots[0]}/VC/Tools/MSVC`);
  for (const name of ['c1', 'c1xx', 'c2'])
    fs.writeFileSync(`${roots[0]}/VC/Tools/MSVC/${tools}/bin/Hostx64/x64/${name}.dll`, '');
  const variables = { path, XDG_CACHE_HOME: nativePath(`${sample.root}/cache`), MORTISE_CHECK_CACHE: 'verify' };
  const mortise = (...args) => succeeds(mortiseUnderWineWith(variables, sample.root, ...args)).output;
  const configure = (tree) => {
    mortise('-S', 'source', '-B', tree);
    const cache = fs.readFileSync(`${sample.root}/${tree}/CMakeCache.txt`, 'utf8');
    const { entries } = JSON.parse(fs.readFileSync(`${sample.root}/${tree}/CMakeFiles/mortise/checks-1.json`, 'utf8'));
    return ['HAVE_header', 'HAVE_library'].map((name) => {
      const answer = new RegExp(`^${name}:\\w+=(\\w+)`, 'm').exec(cache)[1];
      return `${answer}: ${entries.find((entry) => entry.name === name).explanation}`;
    });
  };
  const stored = expect.stringMatching(/^FALSE: .* It is remembered now/);
  expect(configure('first')).toEqual([stored, stored]);
  sample.write({ 'include/fresh.h': '' });
  expect(configure('second')).toEqual([
    expect.stringMatching(/^TRUE: It ran, because/),
    expect.stringMatching(/^FALSE: It was remembered.* gave the same/),
  ]);
  sample.write({ 'lib/new.lib': '!<arch>\n' });
  expect(configure('third')[1]).toMatch(/^TRUE: It ran, because a file in .*lib has changed, appeared or gone/);
}, 900_000);
