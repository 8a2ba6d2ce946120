// Generates a project's solution under Wine, with Kitware's cmake.exe and with Mortise.
//
// Both see the same stand-in installation of Visual Studio. Its compilers are declared and all its programs fail, so
// both get the answer "no" from every compiler check that the arguments do not settle beforehand.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { run, succeeds, toolsHome } from '../../support/programs.ts';
import { writeFiles } from '../../support/scratch.ts';
import { mortiseUnderWineWith, prepareWine, toWindows, underWine } from '../wine.ts';
import type { Tree } from './differences.ts';

export const windowsCmake = path.join(toolsHome, 'windows/package/bin/cmake.exe');
export const declaredCompilers = fileURLToPath(new URL('declared-compilers.cmake', import.meta.url));

export interface Request {
  readonly source: string;
  /** An empty folder for the installation and the build trees. */
  readonly scratch: string;
  readonly toolset: string;
  readonly platform: string;
  /** Further arguments for both programs. */
  readonly args: readonly string[];
}

export interface GeneratedTree extends Tree {
  readonly output: string;
}

const MSVC_VERSION = '14.44.35207';
const TOOLS = `VC/Tools/MSVC/${MSVC_VERSION}/bin/Hostx64`;
const platformFolders = { x64: 'x64', Win32: 'x86', ARM64: 'arm64' };

function layOutInstallation(root: string): void {
  writeFiles(root, {
    'VC/Auxiliary/Build/Microsoft.VCToolsVersion.default.txt': MSVC_VERSION,
    'VC/Auxiliary/Build/vcvarsall.bat': '@exit /b 0\r\n',
    'targets/Microsoft.Cpp.props': '',
    'kits/Include/10.0.22621.0/um/windows.h': '',
    'kits/Include/10.0.26100.0/um/windows.h': '',
  });
  const failing = `${root}/failing.exe`;
  succeeds(run('x86_64-w64-mingw32-gcc', ['-xc', '-', '-o', failing], { input: 'int main(void) { return 1; }' }));
  const programs = ['Common7/IDE/devenv.com', 'MSBuild/Current/Bin/MSBuild.exe', 'VC/Tools/Llvm/x64/bin/clang-cl.exe'];
  for (const [platform, folder] of Object.entries(platformFolders)) {
    for (const name of ['cl', 'clang-cl', 'link', 'lib', 'rc']) programs.push(`${TOOLS}/${folder}/${name}.exe`);
    const toolsets = `MSBuild/Microsoft/VC/v170/Platforms/${platform}/PlatformToolsets`;
    writeFiles(root, { [`${toolsets}/v143/Toolset.props`]: '', [`${toolsets}/ClangCL/Toolset.props`]: '' });
  }
  for (const program of programs) writeFiles(root, { [program]: fs.readFileSync(failing) });
}

export function generateBoth(request: Request): { reference: GeneratedTree; mortise: GeneratedTree } {
  const { source, scratch, toolset, platform } = request;
  prepareWine();
  layOutInstallation(`${scratch}/vs`);
  const installation = toWindows(`${scratch}/vs`);
  // Both generate in one place, so that every path and every name derived from a path can agree.
  const build = `${scratch}/build`;
  const args = [
    `-S${toWindows(source)}`,
    `-B${toWindows(build)}`,
    '-GVisual Studio 17 2022',
    `-A${platform}`,
    `-T${toolset},VCTargetsPath=${installation}/targets`,
    `-DCMAKE_GENERATOR_INSTANCE=${installation},version=17.14.36000.0`,
    `-DDECLARED_TOOLS=${installation}/${TOOLS}/x64`,
    `-DCMAKE_TOOLCHAIN_FILE=${toWindows(declaredCompilers)}`,
    ...request.args,
  ];
  const variables = { CMAKE_WINDOWS_KITS_10_DIR: `${installation}/kits` };
  const keep = (name: string, result: { status: number | null; output: string }): GeneratedTree => {
    if (result.status !== 0) throw new Error(`Configuring with ${name} failed:\n${result.output}`);
    const folder = `${scratch}/${name}`;
    fs.renameSync(build, folder);
    return { folder, generatedIn: toWindows(build), output: result.output };
  };
  return {
    reference: keep('cmake', underWine(scratch, windowsCmake, args, variables)),
    mortise: keep('mortise', mortiseUnderWineWith(variables, scratch, ...args)),
  };
}
