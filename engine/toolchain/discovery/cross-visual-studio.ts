// The ways to write Visual Studio's projects on another system, where clang-cl answers the checks.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { Toolchain } from './toolchain.ts';

/** By the value of -A. One clang-cl serves them all. */
const processors = { x64: 'AMD64', Win32: 'X86', ARM64: 'ARM64' };

/** Debian keeps the programs of each LLVM together, and links them into /usr/bin with a version in their names. */
function resourceCompilerFor(host: Host, compiler: string): string | undefined {
  const beside = `${directoryOf(host.files.realPath(compiler) ?? compiler)}/llvm-rc`;
  return host.files.isFile(beside) ? beside : findProgramOnPath(host, 'llvm-rc');
}

function variablesOf(host: Host, { id, variables }: Toolchain): Record<string, string> {
  const resourceCompiler = resourceCompilerFor(host, id);
  // LIB names the Windows SDK's libraries. Without them no check can link a program.
  const canLink = Boolean(host.environment.get('LIB'));
  return {
    ...variables,
    ...(resourceCompiler && { CMAKE_RC_COMPILER: resourceCompiler }),
    ...(!canLink && { CMAKE_TRY_COMPILE_TARGET_TYPE: 'STATIC_LIBRARY' }),
  };
}

/** One for each clang-cl among `found`, each of the `generators` and each platform. */
export function crossVisualStudio(host: Host, found: readonly Toolchain[], generators: readonly string[]): Toolchain[] {
  if (host.paths.windows) return [];
  const toolchains: Toolchain[] = [];
  for (const compiler of found.filter(({ name }) => name.startsWith('clang-cl '))) {
    const shared = variablesOf(host, compiler);
    for (const generator of generators) {
      for (const [platform, processor] of Object.entries(processors)) {
        const variables = { ...shared, CMAKE_SYSTEM_PROCESSOR: processor };
        toolchains.push({
          ...compiler,
          id: `${compiler.id} ${generator} ${platform}`,
          target: platform,
          variables: {},
          visualStudio: { generator, platform, toolset: 'ClangCL', variables },
        });
      }
    }
  }
  return toolchains;
}
