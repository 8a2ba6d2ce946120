// A stand-in for Visual Studio under Wine. README.md says what is real in it.
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../support/scratch.ts';
import { nativePath } from '../wine.ts';
import { MINGW, programsFolder, runtimeFolder, targetsFolder } from './parts.ts';

const releases = {
  2019: { version: '16.11.35826.135', msvc: '14.29.30133', toolset: 'v142' },
  2022: { version: '17.14.36518.9', msvc: '14.44.35207', toolset: 'v143' },
  2026: { version: '18.0.11205.157', msvc: '14.50.35717', toolset: 'v145' },
};
const SDK_VERSION = '10.0.26100.0';
export const redistributables = ['concrt140.dll', 'msvcp140.dll', 'vcruntime140.dll', 'vcruntime140_1.dll'];

function installPrograms(folder, original, names) {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of names) fs.copyFileSync(`${programsFolder()}/${original}.exe`, `${folder}/${name}.exe`);
}

function environmentScript(variables, programFolders) {
  const lines = [
    '@echo off',
    'if not "%1"=="x64" (echo [ERROR:vcvarsall.bat] The stand-in has tools for x64 only.& exit /b 1)',
    ...Object.entries(variables).map(([name, value]) => `set "${name}=${value}"`),
    `set "PATH=${programFolders.map(nativePath).join(';')};%PATH%"`,
  ];
  return lines.map((line) => `${line}\r\n`).join('');
}

/** What the workload "Desktop development with C++" adds. */
function installCpp(root, kit, { version, msvc, toolset }) {
  const [major] = version.split('.');
  const tools = `${root}/VC/Tools/MSVC/${msvc}/bin/Hostx64/x64`;
  const llvm = `${root}/VC/Tools/Llvm/x64/bin`;
  const sdkTools = `${kit}/bin/${SDK_VERSION}/x64`;
  installPrograms(tools, 'relay', ['cl', 'link', 'lib']);
  installPrograms(llvm, 'relay', ['clang-cl', 'lld-link', 'llvm-lib']);
  installPrograms(sdkTools, 'relay', ['rc', 'mt']);

  const INCLUDE = [`${runtimeFolder()}/include`, `${MINGW}/include`].map(nativePath).join(';');
  const LIB = nativePath(`${runtimeFolder()}/lib`);
  const variables = {
    INCLUDE,
    LIB,
    VSINSTALLDIR: nativePath(`${root}/`),
    VisualStudioVersion: `${major}.0`,
    [`VS${major}0COMNTOOLS`]: nativePath(`${root}/Common7/Tools/`),
    WindowsSDKVersion: `${SDK_VERSION}\\`,
  };
  const properties = {
    StandInTools: nativePath(tools),
    StandInLlvm: nativePath(llvm),
    StandInSdkTools: nativePath(sdkTools),
    StandInInclude: INCLUDE.replaceAll(';', '%3B'),
    StandInLib: LIB,
  };
  const elements = Object.entries(properties).map(([name, value]) => `<${name}>${value}</${name}>`);
  const targets = `${root}/MSBuild/Microsoft/VC/v${major}0`;
  fs.cpSync(targetsFolder(), targets, { recursive: true });
  fs.symlinkSync(path.basename(targets), `${targets}/../Current`);
  writeFiles(targets, {
    'Installation.props': `<Project><PropertyGroup>${elements.join('')}</PropertyGroup></Project>`,
    [`Platforms/x64/PlatformToolsets/${toolset}/Toolset.props`]: '<Project />',
    'Platforms/x64/PlatformToolsets/ClangCL/Toolset.props': '<Project />',
  });
  writeFiles(`${root}/VC/Auxiliary/Build`, {
    'vcvarsall.bat': environmentScript(variables, [tools, sdkTools, llvm]),
    'Microsoft.VCToolsVersion.default.txt': `${msvc}\r\n`,
  });
  writeFiles(
    `${root}/VC/Redist/MSVC/${msvc}/x64/Microsoft.VC${toolset.slice(1)}.CRT`,
    Object.fromEntries(redistributables.map((name) => [name, `${name} of ${msvc}`])),
  );
}

function install(folder, { year = 2022, edition = 'Community', hasCpp = true, isPrerelease = false }) {
  const root = `${folder}/Program Files/Microsoft Visual Studio/${year}/${edition}`;
  installPrograms(`${root}/MSBuild/Current/Bin/amd64`, 'msbuild', ['MSBuild']);
  if (edition !== 'BuildTools') writeFiles(root, { 'Common7/IDE/devenv.com': '' });
  if (hasCpp) installCpp(root, `${folder}/Program Files (x86)/Windows Kits/10`, releases[year]);
  const listing = {
    installationPath: nativePath(root),
    installationVersion: releases[year].version,
    displayName: `Visual Studio ${edition} ${year}`,
    productId: `Microsoft.VisualStudio.Product.${edition}`,
    isComplete: true,
    isPrerelease,
  };
  return { root, listing };
}

/**
 * Installs each of `wanted` below `folder`, which stands for a drive. Returns their `roots`, and in `path` the folder of
 * vswhere.exe. That has to be on PATH unless `folder` is drive C of a Wine prefix.
 */
export function installVisualStudio(folder, wanted = [{}]) {
  const installed = wanted.map((each) => install(folder, each));
  const listings = installed.map(({ listing }) => listing);
  const installer = `${folder}/Program Files (x86)/Microsoft Visual Studio/Installer`;
  installPrograms(installer, 'vswhere', ['vswhere']);
  writeFiles(installer, {
    'all-products.json': JSON.stringify(listings),
    'usual-products.json': JSON.stringify(listings.filter(({ productId }) => !productId.endsWith('BuildTools'))),
  });
  return { roots: installed.map(({ root }) => root), path: installer };
}
