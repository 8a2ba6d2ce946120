// No compiler for Windows runs here, so stand-ins take the place of MinGW's and of Visual Studio.
import fs from 'node:fs';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { readProject, unescaped } from './msbuild.ts';
import { driveC, mortiseUnderWine, mortiseUnderWineWith, prepareWine, toWindows, underWine } from './wine.ts';

beforeAll(prepareWine, 600_000);

/** Writes its arguments to the file after -o, and says that the output depends on $HEADER. Asked for macros, it is GCC. */
const standInCompiler = String.raw`
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  int main(int count, char **words) {
    for (int at = 1; at + 1 < count; at++) {
      if (!strcmp(words[at], "-dM") && strstr(getenv("PATH"), "ucrt64"))
        fputs("Target: x86_64-w64-mingw32\n", stderr), puts("#define __GNUC__ 14\n#define __MINGW32__ 1");
      if (!strcmp(words[at], "-MF")) fprintf(fopen(words[at + 1], "w"), "%s: %s\n", words[at - 1], getenv("HEADER"));
      if (!strncmp(words[at], "-Wl,--out-implib,", 17)) fopen(words[at] + 17, "w");
      if (strcmp(words[at], "-o")) continue;
      FILE *output = fopen(words[at + 1], "w");
      for (int each = 1; each < count; each++) fprintf(output, "<%s>", words[each]);
    }
  }`;

function buildStandIn(file) {
  const folder = scratch({ 'gcc.c': standInCompiler });
  succeeds(run('x86_64-w64-mingw32-gcc', ['gcc.c', '-o', file], { cwd: folder }));
}

/** An installation with two versions of MSVC, and a vswhere that lists it. */
function standInVisualStudio() {
  const folder = scratch();
  const root = `${folder}/Visual Studio`;
  const listed = { installationPath: toWindows(root).replaceAll('/', '\\'), installationVersion: '17.9.34607.119' };
  writeFiles(folder, { 'vswhere.cmd': '@type "%~dp0list.json"\r\n', 'list.json': JSON.stringify([listed]) });
  writeFiles(root, {
    'VC/Tools/MSVC/14.39.33519/bin/Hostx64/x86/cl.exe': '',
    'VC/Tools/MSVC/14.38.33130/bin/Hostx64/x86/cl.exe': '',
    'MSBuild/Microsoft/VC/v170/Platforms/Win32/PlatformToolsets/v143/Toolset.props': '',
    'VC/Auxiliary/Build/vcvarsall.bat': [
      '@if "%2"=="10.0.1.0" echo [ERROR:winsdk.bat] Windows SDK %2 not found',
      '@set GIVEN=%*',
      '@set WindowsSDKVersion=10.0.22621.0\\',
    ].join('\r\n'),
  });
  return { folder, root: toWindows(root) };
}

test('-T and -A select an installed compiler and its environment, and custom commands run as batch files', () => {
  const { folder, root } = standInVisualStudio();
  const sample = project(
    `message("<\${CMAKE_C_COMPILER}|$ENV{GIVEN}>")
    add_custom_target(steps COMMAND \${CMAKE_COMMAND} -E echo "50% & 9%" > first.txt COMMAND \${CMAKE_COMMAND} -E touch second.txt
      COMMAND \${CMAKE_COMMAND} -E false COMMAND \${CMAKE_COMMAND} -E touch third.txt VERBATIM)`,
    {},
    { languages: 'NONE' },
  );
  const configure = (...args) =>
    mortiseUnderWineWith(
      { path: folder },
      sample.root,
      '-S',
      'source',
      '-B',
      'build',
      '--fresh',
      '-G',
      'Visual Studio 17 2022',
      ...args,
    );
  expect(configure('-A', 'Win32', '-T', 'v142').output).toMatch(
    /does not have the toolset v142[^]*v143,version=14\.39/,
  );
  expect(configure('-A', 'Win32,version=10.0.1').output).toMatch(
    /vcvarsall\.bat\s+x64_x86[^]*SDK 10\.0\.1\.0 not found/,
  );
  expect(succeeds(configure('-A', 'Win32', '-T', 'version=14.38')).output).toContain(
    `<${root}/VC/Tools/MSVC/14.38.33130/bin/Hostx64/x86/cl.exe|x64_x86 -vcvars_ver=14.38.33130`,
  );
  expect(sample.read('CMakeCache.txt')).toContain(`CMAKE_GENERATOR_INSTANCE:INTERNAL=${root}`);
  succeeds(mortiseUnderWineWith({ path: folder }, sample.root, 'build'));
  const { properties, items } = readProject(`${sample.build}/steps.vcxproj`);
  expect(properties).toMatchObject({ VCToolsVersion: '14.38.33130', WindowsTargetPlatformVersion: '10.0.22621.0' });

  writeFiles(sample.root, { 'step.cmd': unescaped(items('CustomBuild')[0].Command).replaceAll('\n', '\r\n') });
  expect(underWine(sample.root, 'cmd.exe', ['/c', 'step.cmd']).status).toBe(1);
  expect(sample.read('first.txt').trim()).toBe('50% & 9%');
  expect(['second.txt', 'third.txt'].map((name) => fs.existsSync(`${sample.build}/${name}`))).toEqual([true, false]);
});

test('a Windows SDK that is not installed is refused, with those that are', () => {
  const { folder } = standInVisualStudio();
  const sample = project('', { 'kits/Include/10.0.22621.0/um/windows.h': '' }, { languages: 'NONE' });
  const variables = { path: folder, CMAKE_WINDOWS_KITS_10_DIR: toWindows(`${sample.source}/kits`) };
  const configure = (version) =>
    mortiseUnderWineWith(
      variables,
      sample.root,
      'source',
      '--fresh',
      '-G',
      'Visual Studio 17 2022',
      '-A',
      `Win32,version=${version}`,
    );
  expect(configure('10.0.2').output).toMatch(/SDK 10\.0\.2[^]*not installed[^]*10\.0\.22621\.0/);
  succeeds(configure('10.0.22621'));
});

test("MSYS2's compilers are found off PATH, and asked with their folder on it", () => {
  fs.mkdirSync(`${driveC}/msys64/ucrt64/bin`, { recursive: true });
  onTestFinished(() => fs.rmSync(`${driveC}/msys64`, { recursive: true }));
  buildStandIn(`${driveC}/msys64/ucrt64/bin/gcc.exe`);
  const bin = 'C:/msys64/ucrt64/bin';
  expect(succeeds(mortiseUnderWine(scratch(), '--list-toolchains')).output.replaceAll('c:', 'C:')).toContain(
    `MinGW GCC 14.0.0 (x86_64-w64-mingw32)\n  -DCMAKE_C_COMPILER=${bin}/gcc.exe\n  with this folder on PATH: ${bin}\n`,
  );
});
