import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { findLaunchers, whatGeneratorLacks } from '../../engine/toolchain/discovery/build-tools.ts';
import { discoverToolchains, formatDiscovery } from '../../engine/toolchain/discovery/index.ts';
import { dist, isInstalled, run, testEnvironment } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

function hostWith(environment, { systemName } = {}) {
  const host = new NodeHost({ libraryDirectory: path.join(dist, 'lib'), environment });
  onTestFinished(() => host.processes.close());
  if (systemName) host.machine.systemName = systemName;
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
    ifx: `[ "$1" = --version ] && echo 'ifx (IFX) 2024.2.1 20240711'`,
    emcc: `[ "$*" = -v ] && printf '%s\\n' >&2 'emcc (Emscripten gcc/clang-like replacement + linker emulating GNU ld) 3.1.6 ()' 'Target: wasm32-unknown-emscripten'`,
    ccache: gcc(native, 1),
    'clang-3': 'echo "libLLVM.so is missing" >&2; exit 127',
    'clang-4': 'exec /bin/sleep 100',
  });
  fs.symlinkSync('gcc-9', `${bin}/cc`);
  fs.symlinkSync('ccache', `${bin}/gcc`);
  const own = programs({ 'vendor-compiler': gcc(native, 7) });
  const progress = [];
  const discovery = discoverToolchains(hostWith({ PATH: bin }), {
    extraPaths: [`${own}/vendor-compiler`, `${own}/absent`],
    timeoutMs: 2000,
    onProgress: ({ toolchains }) => progress.push(toolchains.length),
  });
  const named = Object.fromEntries(discovery.toolchains.map((toolchain) => [toolchain.name, toolchain]));
  expect(Object.keys(named).sort()).toEqual([
    'Emscripten 3.1.6',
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
  expect(named['Intel oneAPI 2024.2.1'].variables.CMAKE_Fortran_COMPILER).toBe(`${bin}/ifx`);
  expect(progress.length).toBeGreaterThan(1);

  const listing = formatDiscovery(discovery);
  expect(listing).toMatch(/clang-3 -v -E .* exited with code 127:\n {2}libLLVM.so is missing/);
  expect(listing).toMatch(/clang-4 .* ran out of time/);
  expect(listing).toMatch(/absent .* could not start/);
});

test("a Mac's compilers are Xcode's, and none is started without it", () => {
  const apple = compiler(`${process.arch}-apple-darwin23.4.0`, {
    __apple_build_version__: 15000309,
    __clang_major__: 15,
  });
  const xcode = programs({ clang: apple, 'clang++': apple });
  const bin = programs({
    ...Object.fromEntries(['gcc', 'g++', 'clang', 'clang++'].map((name) => [name, apple])),
    'xcode-select': 'echo /Applications/Xcode.app/Contents/Developer',
    xcrun: `[ "$*" = '--find clang' ] && echo ${xcode}/clang`,
  });
  expect(discoverToolchains(hostWith({ PATH: bin }, { systemName: 'Darwin' })).toolchains).toMatchObject([
    {
      name: 'Apple Clang 15.0.0',
      isCross: false,
      variables: { CMAKE_C_COMPILER: `${bin}/clang`, CMAKE_CXX_COMPILER: `${bin}/clang++` },
      aliases: expect.arrayContaining([`${xcode}/clang`]),
    },
  ]);

  const bare = programs({
    'xcode-select': 'echo "xcode-select: error: unable to get active developer directory" >&2; exit 2',
  });
  const { toolchains, rejected } = discoverToolchains(hostWith({ PATH: `${bare}:/usr/bin` }, { systemName: 'Darwin' }));
  expect(toolchains).toEqual([]);
  expect(rejected[0].reason).toMatch(/xcode-select --install[^]*exited with code 2:\nxcode-select: error/);
});

test("Visual Studio's toolsets and compilers come from vswhere and its folders", () => {
  const root = scratch();
  const tools = process.arch === 'arm64' ? 'arm64' : 'x64';
  writeFiles(root, {
    [`VC/Tools/MSVC/14.29.30133/bin/Host${tools}/x86/cl.exe`]: '',
    [`VC/Tools/MSVC/14.38.33130/bin/Host${tools}/x86/cl.exe`]: '',
    'MSBuild/Microsoft/VC/v160/Platforms/Win32/PlatformToolsets/v142/Toolset.props': '',
    'MSBuild/Microsoft/VC/v170/Platforms/Win32/PlatformToolsets/ClangCL/Toolset.props': '',
  });
  const instances = [root, scratch(), scratch()].map((installationPath, index) => ({
    instanceId: `0000000${index}`,
    installationName: 'VisualStudio/17.8.3+34330.188',
    installationPath,
    installationVersion: '17.8.34330.188',
    productId: 'Microsoft.VisualStudio.Product.BuildTools',
    isComplete: index < 2,
    isPrerelease: false,
    displayName: 'Visual Studio Build Tools 2022',
  }));
  const vswhere = `case "$*" in *'-products *'*'-format json'*) printf %s '${JSON.stringify(instances)}';; esac`;
  const host = hostWith({ PATH: programs({ vswhere, icecc: '' }) });
  const { toolchains, rejected } = discoverToolchains(host);
  const generator = 'Visual Studio 17 2022';
  expect(toolchains.map(({ visualStudio }) => visualStudio)).toEqual(
    ['ClangCL', 'v142', 'v143,version=14.38.33130', 'v142,version=14.29.30133'].map((toolset) => ({
      generator,
      platform: 'Win32',
      toolset,
    })),
  );
  expect(formatDiscovery({ toolchains, rejected })).toContain(
    `after running ${root}/VC/Auxiliary/Build/vcvarsall.bat ${tools}_x86 -vcvars_ver=14.38.33130`,
  );
  expect(rejected).toEqual([
    { path: instances[2].installationPath, reason: expect.stringContaining('not finished') },
    { path: instances[1].installationPath, reason: expect.stringContaining('no C++ tools') },
  ]);

  const lacks = (name, buildToolModule) => whatGeneratorLacks(host, { name, buildToolModule }, toolchains);
  expect(lacks(generator, '')).toBeUndefined();
  expect(lacks('Visual Studio 18 2026', '')).toContain('needs clang-cl, or a toolchain file');
  expect(lacks('Unix Makefiles', 'CMakeUnixFindMake.cmake')).toBe('There is no make on PATH.');
  expect(findLaunchers(host).filter((launcher) => launcher.path)).toMatchObject([{ name: 'icecream' }]);
});
