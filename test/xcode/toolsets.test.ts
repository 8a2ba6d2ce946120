// Finding Xcode, -T, and the commands that go through Xcode.
import fs from 'node:fs';
import { expect } from 'vitest';
import { mortise, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { mac, macTest, settingsOf, xcodeProject } from './support.ts';

const unwrapped = ({ stderr }) => stderr.replace(/\s+/g, ' ');

function writeProgram(file, script) {
  fs.writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

macTest('-T chooses the compiler of the build and of the checks, and stays', () => {
  const plugIn = `${mac.root}/Developer/org.example.cc`;
  fs.mkdirSync(plugIn);
  writeProgram(`${plugIn}/clang`, `exec '${mac.developerBin}/clang' -DFROM_PLUG_IN=0 "$@"`);
  const code = 'int main(void) { return FROM_PLUG_IN; }';
  const sample = xcodeProject(
    `add_executable(app main.c)
    try_compile(WORKS SOURCES \${CMAKE_SOURCE_DIR}/main.c NO_CACHE)
    message("\${CMAKE_XCODE_PLATFORM_TOOLSET} \${CMAKE_XCODE_BUILD_SYSTEM} \${XCODE_VERSION} \${CMAKE_C_COMPILER} \${WORKS}")`,
    { 'main.c': code },
  );
  const told = `org.example.cc 12 16.2 ${plugIn}/clang TRUE\n`;
  expect(succeeds(sample.configure('-T', 'org.example.cc,buildsystem=12')).stderr).toBe(told);
  expect(succeeds(sample.onMac([sample.build])).stderr).toBe(told);
  expect(settingsOf(sample.open()).GCC_VERSION).toBe('org.example.cc');
  succeeds(sample.make());
  const changed = sample.configure('-T', 'other');
  expect([changed.status, unwrapped(changed)]).toEqual([
    1,
    expect.stringMatching(/org\.example\.cc.*other|other.*org\./),
  ]);
  expect(unwrapped(sample.configure('--fresh', '-T', 'absent'))).toContain('with the toolset "absent"');
});

macTest('buildsystem= takes what this Xcode has', () => {
  const sample = xcodeProject('', {}, { languages: 'NONE' });
  const configure = (toolset, STAND_IN_XCODE_VERSION) =>
    sample.onMac([...sample.configureArguments, '--fresh', '-T', toolset], { STAND_IN_XCODE_VERSION });
  expect(unwrapped(configure('buildsystem=2', '13.4'))).toMatch(/Error.*buildsystem/);
  expect(unwrapped(configure('buildsystem=1', '16.2'))).toContain('buildsystem=1, which Xcode 16.2 no longer has');
  expect(unwrapped(configure('buildsystem=1', '11.0'))).toContain('Xcode 11.0 is too old');
  succeeds(configure('buildsystem=1', '13.4'));
  expect(sample.read('sample.xcodeproj/project.xcworkspace/xcshareddata/WorkspaceSettings.xcsettings')).toMatch(
    /<key>BuildSystemType<\/key>\s*<string>Original</,
  );
  const { stdout } = succeeds(sample.onMac(['--list-toolchains'], { STAND_IN_XCODE_VERSION: '13.4' }));
  expect(stdout).toMatch(/-G Xcode -T com\.apple\.compilers\.llvm\.clang\.1_0\n[^]*-G Xcode -T buildsystem=1\n/);
});

macTest('without Xcode, a Mac is told to install it and another system needs a toolchain file', () => {
  const sample = xcodeProject('add_library(part part.c)\nmessage("Pointers have ${CMAKE_SIZEOF_VOID_P} bytes")', {
    'part.c': '',
    'apple.cmake': `set(CMAKE_SYSTEM_NAME Darwin)
      set(CMAKE_OSX_SYSROOT ${mac.sdk})
      set(CMAKE_C_COMPILER clang)
      set(CMAKE_C_COMPILER_TARGET x86_64-apple-macos13)
      set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)`,
  });
  const bin = scratch();
  writeProgram(`${bin}/xcodebuild`, 'echo "tool xcodebuild requires Xcode" >&2; exit 1');
  expect(unwrapped(sample.onMac(sample.configureArguments, { PATH: `${bin}:${mac.env.PATH}` }))).toMatch(
    /Xcode was not found.*xcode-select --switch.*tool xcodebuild requires Xcode/,
  );
  const offMac = (...args) => mortise([...sample.configureArguments, '--fresh', ...args]);
  expect(unwrapped(offMac())).toContain('Off a Mac, the Xcode generator needs a toolchain file');
  // The size is read from a check's static library.
  expect(succeeds(offMac('--toolchain', `${sample.source}/apple.cmake`)).stderr).toContain('Pointers have 8 bytes');
  expect(settingsOf(sample.open())).toMatchObject({ ARCHS: 'x86_64', SDKROOT: mac.sdk });
});

macTest('--build and --open find the project, and --build a workspace beside it', () => {
  const sample = xcodeProject('add_custom_target(one)\nadd_custom_target(two)', {}, { languages: 'NONE' });
  succeeds(sample.configure());
  const calls = (...args) => succeeds(sample.make(...args)).stdout.match(/(?<= {4}xcodebuild ).*/g);
  expect(calls('--config', 'Release', '-j3', '-v', '-t', 'one', 'two')).toEqual([
    '-project sample.xcodeproj build -configuration Release -parallelizeTargets -jobs 3 -target one -target two',
  ]);
  const bin = scratch();
  writeProgram(`${bin}/open`, `echo "$1" > '${bin}/opened'`);
  succeeds(sample.onMac(['--open', sample.build], { PATH: `${bin}:${mac.env.PATH}` }));
  expect(fs.readFileSync(`${bin}/opened`, 'utf8')).toBe(`${sample.build}/sample.xcodeproj\n`);
  expect(unwrapped(sample.onMac(['--open', bin]))).toContain('not a configured build tree');

  fs.mkdirSync(`${sample.build}/sample.xcworkspace`);
  expect(calls('-t', 'one', 'two')).toEqual([
    expect.stringMatching(/^-workspace sample\.xcworkspace build .* -scheme one$/),
    expect.stringMatching(/ -scheme two$/),
  ]);
});
