// Installers that makensis compiles, installed and uninstalled under Wine.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { dist, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { nativePath, prepareWine, underWine } from '../windows/wine.ts';

beforeAll(prepareWine);

const lists = `
install(FILES a.txt DESTINATION bin RENAME "é $TEMP.txt" COMPONENT the-app)
install(FILES a.txt DESTINATION share/doc COMPONENT docs)
install(FILES a.txt DESTINATION include COMPONENT dev)
install(CODE "" COMPONENT nothing)
set(CPACK_PACKAGE_FILE_NAME setup)
set(CPACK_PACKAGE_INSTALL_REGISTRY_KEY \${KEY})
set(CPACK_NSIS_MENU_LINKS share/doc/a.txt Help https://example.org Site)
set(CPACK_NSIS_BRANDING_TEXT Brand)
# The tests' Wine runs only 64-bit programs, and makensis makes one of 32 bits by default.
set(CPACK_NSIS_EXECUTABLE_PRE_ARGUMENTS "XTarget amd64-unicode")
include(CPack)
cpack_add_component_group(dev DESCRIPTION "Costs $5" EXPANDED)
cpack_add_component(the-app REQUIRED)
cpack_add_component(docs GROUP dev DEPENDS the-app)
cpack_add_component(dev GROUP dev DEPENDS docs DISABLED)`;

const always = ['Uninstall.exe', 'bin', 'bin/é $TEMP.txt', 'share', 'share/doc', 'share/doc/a.txt'];

test.each([
  ['OFF', always],
  ['ON', [...always, 'include', 'include/a.txt']],
])(
  'with CPACK_MONOLITHIC_INSTALL %s, the installer brings its files and takes only those away',
  (isWhole, expected) => {
    const made = project(lists, { 'a.txt': 'a' }, { languages: 'NONE' });
    succeeds(made.configure(`-DKEY=${made.root.split('/').at(-1)}`));
    const options = ['-G', 'NSIS', `-DCPACK_MONOLITHIC_INSTALL=${isWhole}`, '-DCPACK_NSIS_COMPRESSOR=zlib'];
    succeeds(run(`${dist}/bin/mortise-pack`, options, { cwd: made.build }));
    const folder = `${made.root}/installed`;
    const installed = () => fs.readdirSync(folder, { recursive: true }).sort();

    succeeds(underWine(made.build, 'setup.exe', ['/S', `/D=${nativePath(folder)}`]));
    expect(installed()).toEqual(expected.toSorted());
    fs.writeFileSync(`${folder}/share/mine.txt`, '');
    // With "_?=" it waits for its end, but has to run from elsewhere to remove itself.
    fs.copyFileSync(`${folder}/Uninstall.exe`, `${made.build}/remove.exe`);
    succeeds(underWine(made.build, 'remove.exe', ['/S', `_?=${nativePath(folder)}`]));
    expect(installed()).toEqual(['share', 'share/mine.txt']);
  },
);

test('what makensis objects to is shown', () => {
  const made = project(`set(CPACK_NSIS_DEFINES Nonsense)\n${lists}`, { 'a.txt': 'a' }, { languages: 'NONE' });
  succeeds(made.configure());
  const { status, stderr } = run(`${dist}/bin/mortise-pack`, ['-G', 'NSIS'], { cwd: made.build });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Nonsense[^]*NSISOutput\.log/)]);
});
