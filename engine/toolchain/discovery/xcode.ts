// Asks the Mac about its selected Xcode.
import { strip } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { succeeded } from '../../host/processes.ts';
import { compareVersions } from '../../language/versions.ts';
import { describeFailure } from './probe.ts';
import type { Toolchain } from './toolchain.ts';

/** The only compiler that Xcode has had since version 5. Plug-ins can add others. */
export const APPLE_CLANG_TOOLSET = 'com.apple.compilers.llvm.clang.1_0';

export interface Xcode {
  /** Such as "16.2". */
  readonly version: string;
  readonly buildTool: string;
}

const ADVICE =
  'The command line tools are not enough. Install Xcode, and select it with "sudo xcode-select --switch /Applications/Xcode.app".';

/** Xcode, or what is missing. */
export function findXcode(host: Host, timeoutMs?: number): Xcode | string {
  if (host.machine.systemName !== 'Darwin') return 'Xcode runs only on a Mac.';
  // With no developer folder at all, xcodebuild would open a dialog.
  const selection = host.processes.run({ commands: [['xcode-select', '--print-path']], timeoutMs });
  const buildTool = findProgramOnPath(host, 'xcodebuild');
  if (!succeeded(selection) || !buildTool) return `Xcode was not found. ${ADVICE}`;
  const command = [buildTool, '-version'];
  const result = host.processes.run({ commands: [command], timeoutMs });
  const version = /^Xcode (\d[\d.]*)/m.exec(result.stdout)?.[1];
  if (succeeded(result) && version) return { version, buildTool };
  return `Xcode was not found. ${ADVICE}\n${describeFailure(command, result)}`;
}

export function hasLegacyBuildSystem({ version }: Xcode): boolean {
  return compareVersions(version, '14') < 0;
}

/** What -T can choose. */
export function xcodeToolchains(host: Host, timeoutMs: number): Toolchain[] {
  const xcode = findXcode(host, timeoutMs);
  if (typeof xcode === 'string') return [];
  const toolchain = (name: string, toolset: string): Toolchain => ({
    id: `xcode ${toolset}`,
    name: `Xcode ${xcode.version}, ${name}`,
    target: '',
    isCross: false,
    variables: {},
    aliases: [],
    xcode: { generator: 'Xcode', platform: '', toolset },
  });
  const legacy = hasLegacyBuildSystem(xcode) ? [toolchain('legacy build system', 'buildsystem=1')] : [];
  return [toolchain('Apple Clang', APPLE_CLANG_TOOLSET), ...legacy];
}

/** A program of Xcode's toolchain, such as clang. */
export function findXcodeTool(host: Host, name: string): string | undefined {
  const result = host.processes.run({ commands: [['xcrun', '--find', name]] });
  return succeeded(result) ? strip(result.stdout) : undefined;
}
