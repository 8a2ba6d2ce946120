// Reading, installing and signing Mach-O files that Apple's linker has made.
import fs from 'node:fs';
import { expect } from 'vitest';
import { mortise, reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { contentsOf, loadCommandsOf, mac, macTest, tool } from './support.ts';

const sources = {
  'part.c': 'int part(void) { return 1; }',
  'main.c': 'int part(void);\nint main(void) { return part(); }',
};

function runScript(program, cwd, script) {
  fs.writeFileSync(`${cwd}/script.cmake`, `cmake_minimum_required(VERSION 4.3)\n${script}`);
  return program(['-P', 'script.cmake'], { cwd, env: mac.env });
}

macTest('READ_MACHO names the architectures that lipo does, and survives damaged files', () => {
  const cwd = scratch({ ...sources, 'Java.class': Buffer.from('cafebabe0000003400000000', 'hex') });
  for (const name of ['arm64', 'x86_64', 'i386', 'x86_64h', 'arm64e'])
    tool('cc', ['-c', 'part.c', '-arch', name, '-o', name], cwd);
  tool('lipo', ['-create', 'arm64', 'x86_64h', 'i386', '-output', 'universal'], cwd);
  tool('lipo', ['-create', '-fat64', 'arm64e', 'x86_64', '-output', 'universal64'], cwd);
  fs.writeFileSync(`${cwd}/cut`, fs.readFileSync(`${cwd}/universal`).subarray(0, 4100));
  const valid = ['arm64', 'i386', 'universal', 'universal64'];
  const invalid = ['cut', 'Java.class', 'part.c'];
  const read = (file) =>
    `file(READ_MACHO ${file} ARCHITECTURES names CAPTURE_ERROR error)\nmessage("\${names}\${error}")\n`;
  expect(
    succeeds(runScript(mortise, cwd, [...valid, ...invalid].map(read).join('')))
      .output.trim()
      .split('\n'),
  ).toEqual([
    ...valid.map((file) => tool('lipo', ['-archs', file], cwd).trim().replaceAll(' ', ';')),
    ...invalid.map((file) => `unknown"${file}" is not a valid Mach-O file.`),
  ]);
});

/** Libraries that others have built: "outer" loads three more, each in another way. */
function prebuiltLibraries() {
  const cwd = scratch(sources);
  const link = (file, name, ...more) => {
    fs.mkdirSync(`${cwd}/${file.replace(/[^/]*$/, '')}`, { recursive: true });
    tool(
      'cc',
      ['-dynamiclib', '-Wl,-headerpad_max_install_names', 'part.c', '-o', file, '-install_name', name, ...more],
      cwd,
    );
  };
  link('fixed/libfixed.dylib', `${cwd}/fixed/libfixed.dylib`);
  link('lib/libbeside.dylib', '@loader_path/libbeside.dylib');
  link('kits/Kit.framework/Versions/A/Kit', '@rpath/Kit.framework/Versions/A/Kit');
  fs.symlinkSync('Versions/A/Kit', `${cwd}/kits/Kit.framework/Kit`);
  const needs = ['fixed/libfixed.dylib', 'lib/libbeside.dylib', '-Fkits', '-framework', 'Kit'];
  link('lib/libouter.dylib', '@rpath/libouter.dylib', ...needs, '-Wl,-rpath,@loader_path/../kits');
  return cwd;
}

macTest('GET_RUNTIME_DEPENDENCIES finds what CMake finds', () => {
  const cwd = prebuiltLibraries();
  tool('cc', ['-dynamiclib', 'part.c', '-o', 'libnear.dylib', '-install_name', '@executable_path/libnear.dylib'], cwd);
  tool('cc', ['main.c', '-o', 'app', 'lib/libouter.dylib', 'libnear.dylib', '-Wl,-rpath,@executable_path/lib'], cwd);
  tool('cc', ['-bundle', 'part.c', '-o', 'plugin', 'libnear.dylib', 'lib/libouter.dylib'], cwd);
  tool('cc', ['-dynamiclib', 'part.c', '-o', 'libgone.dylib', '-install_name', '/gone/libgone.dylib'], cwd);
  tool('cc', ['main.c', '-o', 'orphan', 'libgone.dylib'], cwd);
  const requests = [
    `EXECUTABLES ${cwd}/orphan POST_EXCLUDE_REGEXES ^/gone`,
    `EXECUTABLES ${cwd}/app`,
    `EXECUTABLES ${cwd}/app PRE_EXCLUDE_REGEXES ^@loader POST_EXCLUDE_REGEXES fixed`,
    `MODULES ${cwd}/plugin`,
    `MODULES ${cwd}/plugin BUNDLE_EXECUTABLE ${cwd}/app LIBRARIES ${cwd}/lib/libouter.dylib`,
  ];
  const ask = (request) => `file(GET_RUNTIME_DEPENDENCIES ${request}
    RESOLVED_DEPENDENCIES_VAR found UNRESOLVED_DEPENDENCIES_VAR missing RPATH_PREFIX paths)
    message("\${found} \${paths_${cwd}/lib/libouter.dylib} | \${missing}")\n`;
  const script = requests.map(ask).join('');
  const { output } = succeeds(runScript(mortise, cwd, script));
  expect(output).toBe(succeeds(runScript(reference, cwd, script)).output);
  expect(output).toContain(' | @executable_path/libnear.dylib;@rpath/libouter.dylib\n');
});

function installed(sample, args = [], env = {}) {
  const options = { env: { ...mac.env, ...env } };
  succeeds(mortise([...sample.configureArguments, `-DCMAKE_INSTALL_PREFIX=${sample.root}/prefix`], options));
  succeeds(mortise(['--build', sample.build], options));
  return succeeds(mortise(['--install', sample.build, ...args], options));
}

macTest('an application gets its libraries from a dependency set, or from fixup_bundle', () => {
  const outside = prebuiltLibraries();
  const lists = `add_executable(App MACOSX_BUNDLE main.c)
    target_link_libraries(App ${outside}/lib/libouter.dylib ${outside}/fixed/libfixed.dylib)
    install(TARGETS App RUNTIME_DEPENDENCIES BUNDLE DESTINATION . FRAMEWORK DESTINATION kits LIBRARY DESTINATION lib)
    install(CODE [[include(BundleUtilities)
      fixup_bundle(\${CMAKE_INSTALL_PREFIX}/App.app "" "${outside}/lib;${outside}/kits")]])`;
  const sample = project(lists, sources);
  expect(installed(sample).output).toContain("verified='1'");
  // Only a library whose install name asks for a run path gets one.
  expect(loadCommandsOf(`${sample.build}/App.app/Contents/MacOS/App`).match(/ path \S+/g)).toEqual([
    ` path ${outside}/lib`,
  ]);
  const files = contentsOf(`${sample.root}/prefix`);
  const libraries = ['Kit.framework/Versions/A/Kit', 'libbeside.dylib', 'libfixed.dylib', 'libouter.dylib'];
  for (const name of libraries) {
    expect(files).toHaveProperty([`${name.startsWith('lib') ? 'lib' : 'kits'}/${name}`]);
    expect(files['App.app/Contents/Frameworks/libouter.dylib']).toContain(`@executable_path/../Frameworks/${name}`);
  }
});

macTest('installing signs a file again when editing it broke the signature', () => {
  // Only a signature that the linker made is renewed by Apple's tools themselves.
  const lists = `foreach(name IN ITEMS signed plain)
      add_executable(\${name} main.c part.c)
      set_target_properties(\${name} PROPERTIES BUILD_RPATH "/b;/a" INSTALL_RPATH "/a;/b;/c")
    endforeach()
    add_custom_command(TARGET signed POST_BUILD COMMAND codesign --force --sign - $<TARGET_FILE:signed>)
    set_target_properties(plain PROPERTIES OSX_ARCHITECTURES x86_64)
    install(TARGETS signed plain)`;
  const sample = project(lists, sources);
  // The Linux builds of those tools would renew any signature, unless told not to.
  installed(sample, ['--strip'], { NO_CODESIGN: '1' });
  const [signed, plain] = ['signed', 'plain'].map((name) => `${sample.root}/prefix/bin/${name}`);
  expect(loadCommandsOf(signed).match(/(?<= path )\S+/g)).toEqual(['/a', '/b', '/c']);
  expect(tool('otool', ['-l', plain])).not.toContain('LC_CODE_SIGNATURE');
  // Signing is deterministic, so it changes nothing in a file whose signature is right.
  const bytes = fs.readFileSync(signed);
  tool('codesign', ['--force', '--sign', '-', signed]);
  expect(fs.readFileSync(signed).equals(bytes)).toBe(true);

  const check = () => mortise(['-E', 'sign_again', signed, `${sample.build}/signed`]);
  succeeds(check());
  fs.writeFileSync(signed, bytes.fill(1, 3000, 3001));
  expect(check().stderr).toContain('there is no codesign on PATH');
});
