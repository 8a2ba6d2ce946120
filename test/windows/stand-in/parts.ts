// Compiles the parts of the stand-in Visual Studio, once for each version of their sources.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { dist, run, succeeds, toolsHome } from '../../support/programs.ts';
import { nativePath } from '../wine.ts';

const sources = import.meta.dirname;

function sdkIn(folder) {
  const [version] = fs.existsSync(folder) ? fs.readdirSync(`${folder}/sdk`) : [];
  return { folder, sdk: `${folder}/sdk/${version}` };
}

const linux = sdkIn(`${toolsHome}/msbuild/linux-64/lib/dotnet`);
const windows = sdkIn(`${toolsHome}/msbuild/win-64/dotnet`);

/** test/tools/install-msbuild installs it. */
export const hasMsbuild = [linux, windows].every(({ sdk }) => fs.existsSync(sdk));

/** Runs a program of the .NET SDK on Linux, such as MSBuild.dll. */
export function dotnet(program, args, { env, ...options } = {}) {
  const settings = { DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1', MSBUILDDISABLENODEREUSE: '1', ...env };
  return run(`${linux.folder}/dotnet`, [`${linux.sdk}/${program}`, ...args], { env: settings, ...options });
}

/** Returns a folder that `fill` has made of the files in `name`. Tests that run side by side may both fill one. */
function built(name, fill) {
  const hash = createHash('sha256').update(fs.readFileSync(import.meta.filename) + windows.sdk);
  for (const file of fs.readdirSync(`${sources}/${name}`)) hash.update(fs.readFileSync(`${sources}/${name}/${file}`));
  const folder = `${toolsHome}/stand-in-visual-studio/${name}-${hash.digest('hex').slice(0, 12)}`;
  if (fs.existsSync(folder)) return folder;
  const draft = `${folder}-${process.pid}`;
  fs.cpSync(`${sources}/${name}`, draft, { recursive: true });
  fill(draft, folder);
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(draft, { recursive: true });
  }
  return folder;
}

/** The Microsoft.Cpp.* files, with their tasks and flag tables. */
export const targetsFolder = () =>
  built('targets', (cwd) => {
    // The SDK for Windows is the older of the two, so what is compiled against it runs in both.
    const pack = `${windows.folder}/packs/Microsoft.NETCore.App.Ref`;
    const framework = fs.readdirSync(pack, { recursive: true }).filter((file) => /\/ref\/.*\.dll$/.test(file));
    const ofMsbuild = ['', '.Framework', '.Utilities.Core', '.Tasks.Core'];
    const references = [
      ...framework.map((file) => `-r:${pack}/${file}`),
      ...ofMsbuild.map((name) => `-r:${windows.sdk}/Microsoft.Build${name}.dll`),
    ];
    succeeds(dotnet('Roslyn/bincore/csc.dll', ['-nologo', '-target:library', ...references, 'Tasks.cs'], { cwd }));
    for (const table of ['v143_CL', 'v143_Link', 'v14_LIB', 'v14_RC']) {
      const original = `${dist}/share/cmake-4.3/Templates/MSBuild/FlagTables/${table}.json`;
      fs.copyFileSync(original, `${cwd}/${table.split('_')[1]}.json`);
    }
  });

/** vswhere.exe, msbuild.exe, relay.exe and terminal.exe. */
export const programsFolder = () =>
  built('programs', (cwd, folder) => {
    const paths = {
      SCRIPT: `${folder}/llvm-tools.mjs`,
      DOTNET: `${windows.folder}/dotnet.exe`,
      MSBUILD: `${windows.sdk}/MSBuild.dll`,
    };
    const macros = Object.entries(paths).map(([name, file]) => `-D${name}=L${JSON.stringify(nativePath(file))}`);
    for (const name of ['vswhere', 'msbuild', 'relay', 'terminal']) {
      const options = ['-s', '-D_WIN32_WINNT=0x0A00', '-DNTDDI_VERSION=0x0A000006', ...macros];
      succeeds(run('x86_64-w64-mingw32-gcc', [...options, `${name}.c`, '-o', `${name}.exe`], { cwd }));
    }
  });

/** MinGW's headers and import libraries stand for the Windows SDK. This is their place as Wine sees it. */
export const MINGW = '/usr/x86_64-w64-mingw32';

/** "include" goes before MinGW's headers, and "lib" has the libraries by Microsoft's names. */
export const runtimeFolder = () =>
  built('runtime', (cwd) => {
    for (const name of ['include', 'lib']) fs.mkdirSync(`${cwd}/${name}`);
    fs.renameSync(`${cwd}/_mingw.h`, `${cwd}/include/_mingw.h`);
    for (const name of ['Windows.h', 'WinSock2.h', 'WS2tcpip.h', 'BaseTsd.h'])
      fs.symlinkSync(`${MINGW}/include/${name.toLowerCase()}`, `${cwd}/include/${name}`);

    const objects = [0, 1, 2, 3].map((part) => {
      const options = ['--target=x86_64-pc-windows-msvc', '-fno-builtin', `-DPART=${part}`];
      succeeds(run('clang-19', [...options, '-c', 'startup.c', '-o', `${part}.obj`], { cwd }));
      return `${part}.obj`;
    });
    for (const name of ['msvcrt', 'msvcrtd', 'libcmt', 'libcmtd'])
      succeeds(run('llvm-ar', ['rcs', `lib/${name}.lib`, ...objects], { cwd }));
    succeeds(run('llvm-ar', ['rcs', 'lib/oldnames.lib'], { cwd }));
    for (const file of fs.readdirSync(`${toolsHome}/debian-13${MINGW}/lib`)) {
      const library = `${cwd}/lib/${path.basename(file, '.a').slice('lib'.length)}.lib`;
      if (file.endsWith('.a') && !fs.existsSync(library)) fs.symlinkSync(`${MINGW}/lib/${file}`, library);
    }
  });
