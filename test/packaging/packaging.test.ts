import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compressLzw } from '../../engine/formats/lzw.ts';
import { dist, isInstalled, referenceProgram, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const lists = `
install(PROGRAMS tool.sh DESTINATION bin COMPONENT run)
install(FILES "é b.h" DESTINATION include COMPONENT dev)
install(FILES notes.txt DESTINATION share/doc COMPONENT docs)
install(CODE [[file(CREATE_LINK tool.sh "$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/bin/link" SYMBOLIC)]] COMPONENT run)
set(CPACK_PACKAGE_FILE_NAME pack)
set(CPACK_SOURCE_PACKAGE_FILE_NAME src)
set(CPACK_SOURCE_IGNORE_FILES /private/)
set(CPACK_PACKAGE_CONTACT "Team <team@example.org>")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6 (>= 2)")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA \${CMAKE_SOURCE_DIR}/postinst)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
cpack_add_component(dev GROUP sdk)
cpack_add_component(docs GROUP sdk)`;
const files = {
  'tool.sh': 'true',
  'é b.h': 'int x;',
  'notes.txt': 'notes',
  postinst: '#!/bin/sh\n',
  'private/key': '',
};

const pack = (made, ...args) => run(`${dist}/bin/mortise-pack`, args, { cwd: made.build });
const output = (program, ...args) => succeeds(run(program, args)).stdout;
const sortedLines = (text) => text.split('\n').filter(Boolean).sort();
const withoutTimes = (listing) => sortedLines(listing.replace(/ +(\d+) \d{4}-\S+ \S+/g, ' $1'));

function configured() {
  const made = project(lists, files, { languages: 'NONE' });
  succeeds(made.configure());
  return made;
}

function describePackage(file) {
  if (file.endsWith('.json')) return JSON.parse(fs.readFileSync(file, 'utf8'));
  if (file.endsWith('.sh')) return fs.readFileSync(file, 'utf8');
  if (file.endsWith('.zip')) return sortedLines(output('unzip', '-Z1', file));
  if (file.endsWith('.rpm')) {
    const format =
      '%{NAME} %{VERSION} %{PREFIXES}\n[%{FILENAMES} %{FILEMODES} %{FILEFLAGS} %{FILEDIGESTS}\n][%{REQUIRES}\n]';
    return sortedLines(output('rpm', '-qp', '--queryformat', format, file));
  }
  if (!file.endsWith('.deb')) return withoutTimes(output('tar', '--numeric-owner', '-tvf', file));
  const fields = ['Package', 'Version', 'Architecture', 'Depends', 'Maintainer', 'Description'];
  return [
    ...withoutTimes(output('dpkg-deb', '-c', file)),
    ...sortedLines(output('dpkg-deb', '-I', file, 'md5sums', 'postinst')),
    output('dpkg-deb', '-f', file, ...fields),
  ];
}

/** Returns the names of the packages. */
function expectPackagesOfCPack(made, ...args) {
  const [expected, actual] = [referenceProgram('cpack'), `${dist}/bin/mortise-pack`].map((program) => {
    const folder = `${made.root}/out`;
    fs.rmSync(folder, { recursive: true, force: true });
    const { stdout } = succeeds(run(program, ['-B', folder, ...args], { cwd: made.build }));
    const announced = stdout.match(/- package: .*/g);
    expect(announced).toEqual([...new Set(announced)]);
    const names = fs.readdirSync(folder).filter((name) => name !== '_CPack_Packages');
    return Object.fromEntries(names.map((name) => [name, describePackage(`${folder}/${name}`)]));
  });
  expect(actual).toEqual(expected);
  return Object.keys(actual);
}

test.skipIf(!isInstalled('unzip'))('archives hold what those of CPack do (needs unzip)', () => {
  const made = configured();
  expect(expectPackagesOfCPack(made, '-G', 'TGZ;TXZ;ZIP')).toEqual(['pack.tar.gz', 'pack.tar.xz', 'pack.zip']);
  const components = ['-G', 'TGZ', '-D', 'CPACK_ARCHIVE_COMPONENT_INSTALL=ON'];
  expect(expectPackagesOfCPack(made, ...components)).toEqual(['pack-run.tar.gz', 'pack-sdk.tar.gz']);
  expect(expectPackagesOfCPack(made, '-G', 'TGZ', '--config', 'CPackSourceConfig.cmake')).toEqual(['src.tar.gz']);
});

test.skipIf(!isInstalled('dpkg-deb'))('Debian packages hold and say what those of CPack do (needs dpkg-deb)', () => {
  const made = configured();
  expect(expectPackagesOfCPack(made, '-G', 'DEB')).toEqual(['pack.deb']);
  const components = ['-D', 'CPACK_DEB_COMPONENT_INSTALL=ON', '-D', 'CPACK_DEBIAN_FILE_NAME=DEB-DEFAULT'];
  expect(expectPackagesOfCPack(made, '-G', 'DEB', ...components)).toHaveLength(2);
});

test.skipIf(!isInstalled('rpmbuild'))('RPM packages hold and say what those of CPack do (needs rpm)', () => {
  const made = project(`install(FILES notes.txt DESTINATION /etc/pack COMPONENT run)\n${lists}`, files, {
    languages: 'NONE',
  });
  succeeds(made.configure());
  expect(expectPackagesOfCPack(made, '-G', 'RPM')).toEqual(['pack.rpm']);
  const components = ['-D', 'CPACK_RPM_COMPONENT_INSTALL=ON', '-D', 'CPACK_RPM_MAIN_COMPONENT=run'];
  expect(expectPackagesOfCPack(made, '-G', 'RPM', ...components)).toEqual(['pack-sdk.rpm', 'pack.rpm']);
  const single = [...components, '-D', 'CPACK_RPM_DEBUGINFO_SINGLE_PACKAGE=ON', '-D', 'CPACK_BUILD_SOURCE_DIRS=/none'];
  expect(expectPackagesOfCPack(made, '-G', 'RPM', ...single)).toHaveLength(2);
});

test.skipIf(!isInstalled('rpmbuild'))("a component's name is made fit for RPM (needs rpm)", () => {
  const made = project(`install(FILES notes.txt DESTINATION doc COMPONENT a::b/c)\n${lists}`, files, {
    languages: 'NONE',
  });
  succeeds(made.configure());
  const options = ['-G', 'RPM', '-DCPACK_RPM_COMPONENT_INSTALL=ON', '-DCPACK_COMPONENTS_ALL=a::b/c'];
  succeeds(run(`${dist}/bin/mortise-pack`, options, { cwd: made.build }));
  expect(execFileSync('rpm', ['-qlp', `${made.build}/pack-a__b_c.rpm`], { encoding: 'utf8' })).toContain(
    '/usr/doc/notes.txt',
  );
});

test('External describes components as CPack does, and delivers what its script builds', () => {
  const more = `cpack_add_install_type(full DISPLAY_NAME "Alles über")
    cpack_add_component_group(sdk PARENT_GROUP all BOLD_TITLE)
    cpack_add_component(run REQUIRED DEPENDS dev docs INSTALL_TYPES full DESCRIPTION "To run")`;
  const script = 'set(CPACK_EXTERNAL_BUILT_PACKAGES ${CPACK_TEMPORARY_DIRECTORY}/run/bin/tool.sh)';
  const made = project(`${lists}\n${more}`, { ...files, 'script.cmake': script }, { languages: 'NONE' });
  succeeds(made.configure());
  expect(expectPackagesOfCPack(made, '-G', 'External', '-C', 'Debug')).toEqual(['pack.json']);
  const staged = ['-DCPACK_EXTERNAL_ENABLE_STAGING=ON', `-DCPACK_EXTERNAL_PACKAGE_SCRIPT=${made.source}/script.cmake`];
  expect(expectPackagesOfCPack(made, '-G', 'External', ...staged)).toEqual(['pack.json', 'tool.sh']);
});

test('the package target makes the default kinds, and an unknown kind is refused by name', () => {
  const made = configured();
  succeeds(made.make('--target', 'package'));
  expect(output('tar', '-tzf', `${made.build}/pack.tar.Z`)).toContain('pack/bin/tool.sh');
  output('sh', `${made.build}/pack.sh`, '--skip-license', `--prefix=${made.root}`);
  expect(fs.readFileSync(`${made.root}/bin/link`, 'utf8')).toBe('true');
  expect(pack(made, '-G', 'WIX')).toMatchObject({ status: 1, stderr: expect.stringContaining('"WIX"') });
  expect(pack(made, '--config', 'none.cmake').stderr).toContain('include(CPack)');
});

test('gzip reads what the LZW writer makes, also once its table is full', () => {
  const [noise] = fc.sample(fc.uint8Array({ minLength: 300_000, maxLength: 300_000 }), { seed: 1, numRuns: 1 });
  for (const input of [Buffer.from('a'), Buffer.alloc(100_000, 'ab'), Buffer.from(noise)])
    expect(execFileSync('gzip', ['-dc'], { input: compressLzw(input) }).equals(input)).toBe(true);
});
