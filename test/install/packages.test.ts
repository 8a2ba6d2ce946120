import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { mortise, reference, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const packageLists = `
add_library(base SHARED base.c)
add_library(core SHARED core.c)
add_library(extra STATIC extra.c)
add_executable(tool tool.c)
set_target_properties(core PROPERTIES VERSION 1.2.3 SOVERSION 1 INSTALL_RPATH $ORIGIN EXPORT_NAME Core)
set_target_properties(tool PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
target_sources(extra PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/pack/extra.h)
target_compile_definitions(extra INTERFACE "WHERE=\\"$<BUILD_INTERFACE:built>$<INSTALL_INTERFACE:installed>\\"")
target_link_libraries(core PRIVATE base)
target_link_libraries(extra PRIVATE core)
target_link_libraries(tool PRIVATE extra)
install(TARGETS base core extra tool EXPORT pack
  LIBRARY COMPONENT run NAMELINK_COMPONENT develop
  FILE_SET HEADERS COMPONENT develop)
install(EXPORT pack DESTINATION lib/cmake/pack FILE pack-config.cmake NAMESPACE pack::)
export(EXPORT pack FILE pack-config.cmake NAMESPACE pack::)
install(DIRECTORY data/ TYPE DATA FILES_MATCHING PATTERN *.txt PATTERN skip EXCLUDE PATTERN *.sh PERMISSIONS OWNER_READ OWNER_EXECUTE)
install(PROGRAMS data/run.sh TYPE BIN RENAME run-$<CONFIG>)
install(FILES absent DESTINATION . OPTIONAL)
install(FILES base.c DESTINATION src COMPONENT source EXCLUDE_FROM_ALL)
install(CODE [[message(STATUS "Code sees $<TARGET_FILE_NAME:core>")]])
`;
const packageFiles = {
  'base.c': 'int base(void) { return 40; }',
  'core.c': 'int base(void); int core(void) { return base() + 1; }',
  'extra.c': 'int core(void); int extra(void) { return core() + 1; }',
  'tool.c': '#include <stdio.h>\n#include <pack/extra.h>\nint main(void) { printf("%d %s", extra(), WHERE); }',
  'include/pack/extra.h': 'int extra(void);',
  ...Object.fromEntries(['a.txt', 'b.bin', 'run.sh', 'skip/c.txt', 'deep/d.txt'].map((name) => [`data/${name}`, name])),
};
const userLists =
  'find_package(pack REQUIRED)\nadd_executable(user user.c)\ntarget_link_libraries(user pack::extra pack::Core)';

function listing(root) {
  const describe = (name) => {
    const info = fs.lstatSync(path.join(root, name));
    return `${name} ${info.isSymbolicLink() ? fs.readlinkSync(path.join(root, name)) : (info.mode & 0o777).toString(8)}`;
  };
  return fs.readdirSync(root, { recursive: true }).map(describe).sort();
}

function build(tool, source, tree, ...options) {
  succeeds(tool(['-S', source, '-B', tree, '-G', 'Ninja', '-DCMAKE_BUILD_TYPE=Debug', ...options]));
  succeeds(tool(['--build', tree]));
  return tree;
}

test('packages install as with CMake, and pass both ways', () => {
  const { root, source } = project(packageLists, packageFiles, { folder: 'a (b) é' });
  const [ours, theirs] = [build(mortise, source, `${root}/ours`), build(reference, source, `${root}/theirs`)];
  const install = (tool, tree, name, ...options) =>
    succeeds(tool(['--install', tree, '--prefix', `${root}/${name}`, ...options]));

  expect(install(mortise, ours, 'first').stdout).toContain('Code sees libcore.so.1.2.3');
  install(reference, theirs, 'expected');
  expect(listing(`${root}/first`)).toEqual(listing(`${root}/expected`));
  const manifest = (tree, name) =>
    fs.readFileSync(`${tree}/install_manifest.txt`, 'utf8').replaceAll(`${root}/${name}`, '').split('\n').sort();
  expect(manifest(ours, 'first')).toEqual(manifest(theirs, 'expected'));
  expect(install(mortise, ours, 'first').stdout).not.toContain('Installing');

  install(reference, ours, 'our-script');
  install(mortise, theirs, 'their-script');
  for (const name of ['our-script', 'their-script'])
    expect(listing(`${root}/${name}`)).toEqual(listing(`${root}/expected`));

  succeeds(
    mortise(['--install', ours, '--prefix', '/opt', '--component', 'source'], { env: { DESTDIR: `${root}/staged` } }),
  );
  expect(listing(`${root}/staged`)).toEqual(['opt 755', 'opt/src 755', 'opt/src/base.c 644']);
  install(mortise, ours, 'stripped', '--strip');
  expect(fs.statSync(`${root}/stripped/bin/tool`).size).toBeLessThan(fs.statSync(`${root}/first/bin/tool`).size);

  const user = project(userLists, { 'user.c': packageFiles['tool.c'] });
  const use = (tool, name, option) => run(`${build(tool, user.source, `${user.root}/${name}`, option)}/user`).stdout;
  expect(use(reference, 'a', `-Dpack_DIR=${ours}`)).toBe('42 built');
  fs.rmSync(ours, { recursive: true });
  fs.renameSync(`${root}/first`, `${root}/moved`);
  expect(run(`${root}/moved/bin/tool`).stdout).toBe('42 built');
  expect(use(reference, 'b', `-DCMAKE_PREFIX_PATH=${root}/moved`)).toBe('42 installed');
  expect(use(mortise, 'c', `-DCMAKE_PREFIX_PATH=${root}/expected`)).toBe('42 installed');
}, 120_000);

test('the libraries that a program loads are installed with it', () => {
  const lists = `
    add_executable(tool tool.c)
    target_link_libraries(tool PRIVATE \${CMAKE_SOURCE_DIR}/outside/libbase.so)
    install(TARGETS tool RUNTIME_DEPENDENCIES PRE_INCLUDE_REGEXES base PRE_EXCLUDE_REGEXES .)`;
  const sample = project(lists, {
    'outside/base.c': packageFiles['base.c'],
    'tool.c': 'int base(void); int main(void) { return base(); }',
  });
  succeeds(
    run('cc', ['-shared', '-fPIC', '-Wl,-soname,libbase.so', '-o', 'libbase.so', 'base.c'], {
      cwd: `${sample.source}/outside`,
    }),
  );
  build(mortise, sample.source, sample.build);
  succeeds(mortise(['--install', sample.build, '--prefix', `${sample.root}/out`]));
  expect(fs.readdirSync(`${sample.root}/out/lib`)).toEqual(['libbase.so']);
  expect(run('readelf', ['-d', `${sample.root}/out/bin/tool`]).stdout).not.toContain('PATH');
});

test('an export that could not work elsewhere is refused', () => {
  const lists = `
    add_library(hidden INTERFACE)
    add_library(shown INTERFACE)
    target_link_libraries(shown INTERFACE hidden)
    target_include_directories(shown INTERFACE include)
    install(TARGETS shown EXPORT set)
    install(EXPORT set DESTINATION lib)`;
  const { status, stderr } = project(lists, {}, { languages: 'NONE' }).configure();
  expect(status).toBe(1);
  expect(stderr.replace(/\s+/g, ' ')).toMatch(/lies in the source tree.*needs "hidden", which is not exported/);
});

test('a package description has the content that CMake gives it', () => {
  const lists = `
    add_library(base SHARED base.c)
    add_library(core SHARED core.c)
    add_library(extra STATIC extra.c)
    target_sources(extra PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/pack/extra.h)
    target_link_libraries(core PRIVATE base PUBLIC m)
    target_link_libraries(extra PRIVATE core)
    target_compile_definitions(extra INTERFACE A=1 B)
    target_compile_features(extra INTERFACE c_std_11)
    install(TARGETS base EXPORT base)
    install(TARGETS core extra EXPORT pack FILE_SET HEADERS)
    install(PACKAGE_INFO Base EXPORT base)
    install(PACKAGE_INFO Pack EXPORT pack VERSION 1.2 LICENSE MIT DEFAULT_TARGETS extra LOWER_CASE_FILE)`;
  const { root, source } = project(lists, packageFiles);
  const [ours, theirs] = [mortise, reference].map((tool, index) => {
    const tree = `${root}/${index}`;
    succeeds(tool(['-S', source, '-B', tree, '-G', 'Ninja', '-DCMAKE_BUILD_TYPE=Debug']));
    const names = fs.readdirSync(tree, { recursive: true }).filter((name) => name.endsWith('.cps'));
    return Object.fromEntries(names.map((name) => [name, JSON.parse(fs.readFileSync(`${tree}/${name}`, 'utf8'))]));
  });
  expect(Object.keys(ours)).toHaveLength(4);
  expect(ours).toEqual(theirs);
});
