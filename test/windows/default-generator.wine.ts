// What a configure without -G chooses on Windows, and what the standard modules learn of Visual Studio.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { installVisualStudio, redistributables } from './stand-in/installation.ts';
import { mortiseUnderWineWith, nativePath, prepareWine, toWindows } from './wine.ts';

beforeAll(prepareWine, 600_000);

function machineWith(installations, lists = '', languages = 'NONE') {
  const sample = project(lists, {}, { languages });
  const { roots, path } = installVisualStudio(sample.root, installations);
  const variables = { path };
  const mortise = (...args) => mortiseUnderWineWith(variables, sample.root, ...args);
  return {
    ...sample,
    roots,
    variables,
    mortise,
    configure: (...args) => mortise('-S', 'source', '-B', 'build', '--fresh', ...args),
    cached: (name) => new RegExp(`^${name}:\\w+=(.*?)\r?$`, 'm').exec(sample.read('CMakeCache.txt'))?.[1],
  };
}

const oneLine = ({ output }) => output.replace(/\s+/g, ' ');

test('the newest Visual Studio that can build C++ is the default, and takes -A and -T', () => {
  const installations = [{ year: 2019 }, { year: 2026, hasCpp: false }, { year: 2022, edition: 'BuildTools' }];
  const machine = machineWith(
    installations,
    `cmake_host_system_information(RESULT found QUERY VS_15_DIR VS_16_DIR VS_17_DIR VS_18_DIR VS_MSBUILD_COMMAND)
    message("<\${found}>")`,
  );
  expect(machine.mortise('--help').output).toMatch(/^\* Visual Studio 17 2022/m);
  const [old, , tools] = machine.roots.map(toWindows);
  expect(succeeds(machine.configure('-A', 'x64', '-T', 'ClangCL')).output).toContain(
    `<;${old};${tools};;${tools}/MSBuild/Current/Bin/amd64/MSBuild.exe>`,
  );
  expect(machine.cached('CMAKE_GENERATOR')).toBe('Visual Studio 17 2022');
  expect(machine.read('ALL_BUILD.vcxproj')).toContain('<PlatformToolset>ClangCL<');

  const preset = { name: 'plain', binaryDir: '../build', architecture: 'x64', toolset: 'v143' };
  machine.write({ 'CMakePresets.json': JSON.stringify({ version: 3, configurePresets: [preset] }) });
  succeeds(machine.mortise('-S', 'source', '--preset', 'plain', '--fresh'));
  expect(machine.read('ALL_BUILD.vcxproj')).toContain('<PlatformToolset>v143<');
});

test("another version's developer prompt leaves nothing in the environment of the default", () => {
  const machine = machineWith([{ year: 2022 }, { year: 2026 }], 'message("<$ENV{LIBPATH}|$ENV{VCToolsVersion}>")');
  const old = nativePath(machine.roots[0]);
  Object.assign(machine.variables, {
    VSINSTALLDIR: `${old}\\`,
    VCToolsVersion: '14.44.35207',
    LIBPATH: `${old}\\VC\\lib;C:\\own`,
  });
  expect(succeeds(machine.configure()).output).toContain('<C:\\own|>');
  expect(machine.cached('CMAKE_GENERATOR')).toBe('Visual Studio 18 2026');
});

test('a compiler that Visual Studio would ignore chooses Ninja, or is objected to in a toolchain file', () => {
  const machine = machineWith([{}]);
  succeeds(machine.configure('-DCMAKE_C_COMPILER=gcc'));
  expect(machine.cached('CMAKE_GENERATOR')).toBe('Ninja');
  succeeds(machine.configure('-DCMAKE_GENERATOR=Ninja'));
  expect(machine.read('build.ninja')).toContain('build all');

  machine.write({ 'gcc.cmake': 'set(CMAKE_C_COMPILER gcc)', 'board.cmake': 'set(CMAKE_SYSTEM_NAME Generic)' });
  expect(oneLine(succeeds(machine.configure('--toolchain', 'gcc.cmake')))).toContain('ignores this one: gcc');
  expect(oneLine(machine.configure('--toolchain', 'board.cmake'))).toMatch(/Error.*CMAKE_SYSTEM_NAME is Generic/);
});

test('with no usable Visual Studio the default is Ninja, and errors say what is missing', () => {
  const machine = machineWith([{ year: 2019 }, { year: 2022, hasCpp: false }], '', 'C');
  const refusal = oneLine(machine.configure('-A', 'x64'));
  expect(refusal).toMatch(/"x64" \(-A\) needs Visual Studio 2022 or later/);
  expect(refusal).toMatch(/2022\/Community It lacks the C\+\+ toolset v143.*2019\/Community Mortise has no generator/);
  expect(fs.existsSync(`${machine.build}/CMakeCache.txt`)).toBe(false);

  expect(oneLine(machine.configure())).toMatch(/developer prompt.*2019\\Community\\.*vcvarsall\.bat" x64/);
  expect(machine.cached('CMAKE_GENERATOR')).toBe('Ninja');

  delete machine.variables.path;
  expect(oneLine(machine.configure('-T', 'v143'))).toContain('No Visual Studio is installed.');
});

test('InstallRequiredSystemLibraries installs the redistributable DLLs', () => {
  const machine = machineWith([{ year: 2019 }, {}], 'include(InstallRequiredSystemLibraries)', 'C');
  expect(succeeds(machine.configure()).output).not.toContain('Warning');
  succeeds(machine.mortise('--install', 'build', '--prefix', 'installed'));
  expect(fs.readdirSync(`${machine.root}/installed/bin`)).toEqual(redistributables);
  expect(fs.readFileSync(`${machine.root}/installed/bin/msvcp140.dll`, 'utf8')).toContain('14.44');
});
