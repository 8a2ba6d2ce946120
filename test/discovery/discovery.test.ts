import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { findLaunchers, whatGeneratorLacks } from '../../engine/toolchain/discovery/build-tools.ts';
import { discoverToolchains, formatDiscovery } from '../../engine/toolchain/discovery/index.ts';
import { dist, isInstalled, run, testEnvironment } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

function hostWith(environment) {
  const host = new NodeHost({ libraryDirectory: path.join(dist, 'lib'), environment });
  onTestFinished(() => host.processes.close());
  return host;
}

/** A folder of shell scripts. */
function programs(bodies) {
  const folder = scratch(
    Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])),
  );
  for (const name of Object.keys(bodies)) fs.chmodSync(path.join(folder, name), 0o755);
  return folder;
}

const compiler = (target, macros) =>
  [`echo 'Target: ${target}' >&2`, ...Object.entries(macros).map((macro) => `echo '#define ${macro.join(' ')}'`)].join(
    '\n',
  );
const gcc = (target, major, extra = {}) => compiler(target, { __GNUC__: major, __GNUC_MINOR__: 1, ...extra });

test.skipIf(!isInstalled('g++'))("the machine's GCC is found once, with its partner and its version", () => {
  const { toolchains } = discoverToolchains(hostWith(testEnvironment()));
  const name = `GCC ${run('gcc', ['-dumpfullversion']).stdout.trim()}`;
  const found = toolchains.filter((toolchain) => toolchain.name === name && !toolchain.isCross);
  expect(found).toHaveLength(1);
  expect(found[0].variables.CMAKE_C_COMPILER).toMatch(/\/gcc$/);
  expect(found[0].variables.CMAKE_CXX_COMPILER).toMatch(/\/g\+\+$/);
});

test('families, cross compilers, aliases and rejections', () => {
  const native = `${process.arch}-linux-gnu`;
  const bin = programs({
    'gcc-9': gcc(native, 9),
    'g++-9': gcc(native, 9),
    'gcc-ar-9': 'exit 1',
    'arm-none-eabi-gcc': gcc('arm-none-eabi', 13),
    'x86_64-w64-mingw32-g++-posix': gcc('x86_64-w64-mingw32', 12, { __MINGW32__: 1 }),
    icx: compiler(native, { __clang__: 1, __INTEL_LLVM_COMPILER: 20240201 }),
    'clang-3': 'echo "libLLVM.so is missing" >&2; exit 127',
    'clang-4': 'exec /bin/sleep 100',
  });
  fs.symlinkSync('gcc-9', `${bin}/cc`);
  const own = programs({ 'vendor-compiler': gcc(native, 7) });
  const progress = [];
  const discovery = discoverToolchains(hostWith({ PATH: bin }), {
    extraPaths: [`${own}/vendor-compiler`, `${own}/absent`],
    timeoutMs: 2000,
    onProgress: ({ toolchains }) => progress.push(toolchains.length),
  });
  const named = Object.fromEntries(discovery.toolchains.map((toolchain) => [toolchain.name, toolchain]));
  expect(Object.keys(named).sort()).toEqual([
    'GCC 13.1.0',
    'GCC 7.1.0',
    'GCC 9.1.0',
    'Intel oneAPI 2024.2.1',
    'MinGW GCC 12.1.0',
  ]);
  expect(named['GCC 9.1.0'].variables).toEqual({
    CMAKE_C_COMPILER: `${bin}/gcc-9`,
    CMAKE_CXX_COMPILER: `${bin}/g++-9`,
  });
  expect(named['GCC 9.1.0'].aliases).toContain(`${bin}/cc`);
  expect(named['GCC 13.1.0'].variables).toMatchObject({ CMAKE_SYSTEM_NAME: 'Generic', CMAKE_SYSTEM_PROCESSOR: 'arm' });
  expect(named['MinGW GCC 12.1.0']).toMatchObject({ isCross: true, variables: { CMAKE_SYSTEM_NAME: 'Windows' } });
  expect(progress.length).toBeGreaterThan(1);

  const listing = formatDiscovery(discovery);
  expect(listing).toMatch(/clang-3 -v -E .* exited with code 127:\n {2}libLLVM.so is missing/);
  expect(listing).toMatch(/clang-4 .* ran out of time/);
  expect(listing).toMatch(/absent .* could not start/);
});

test("Visual Studio's toolsets and compilers come from vswhere and its folders", () => {
  const root = scratch();
  const hostFolder = process.arch === 'arm64' ? 'Hostarm64' : 'Hostx64';
  writeFiles(root, {
    [`VC/Tools/MSVC/14.38.33130/bin/${hostFolder}/x64/cl.exe`]: '',
    'MSBuild/Microsoft/VC/v170/Platforms/x64/PlatformToolsets/ClangCL/Toolset.props': '',
  });
  const instances = [root, scratch()].map((installationPath) => ({
    installationPath,
    installationVersion: '17.8.34330.188',
    displayName: 'Visual Studio Build Tools 2022',
  }));
  const host = hostWith({ PATH: programs({ vswhere: `printf %s '${JSON.stringify(instances)}'`, icecc: '' }) });
  const { toolchains, rejected } = discoverToolchains(host);
  const generator = 'Visual Studio 17 2022';
  expect(toolchains.map(({ visualStudio }) => visualStudio)).toEqual([
    { generator, platform: 'x64', toolset: 'ClangCL' },
    { generator, platform: 'x64', toolset: 'version=14.38.33130' },
  ]);
  expect(toolchains[1].environmentScript[0]).toBe(`${root}/VC/Auxiliary/Build/vcvarsall.bat`);
  expect(rejected).toEqual([{ path: instances[1].installationPath, reason: expect.stringContaining('no C++ tools') }]);

  const lacks = (name, buildToolModule) => whatGeneratorLacks(host, { name, buildToolModule }, toolchains);
  expect(lacks(generator, '')).toBeUndefined();
  expect(lacks('Visual Studio 18 2026', '')).toContain('not installed');
  expect(lacks('Unix Makefiles', 'CMakeUnixFindMake.cmake')).toBe('There is no make on PATH.');
  expect(findLaunchers(host).filter((launcher) => launcher.path)).toMatchObject([{ name: 'icecream' }]);
});
