// The systems that the RunCMake suites are scored on: Linux itself, and Windows' programs under Wine.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dist, referenceProgram, toolsHome } from '../support/programs.ts';
import * as windows from '../windows/wine.ts';

export type Programs = readonly [cmake: string, ctest: string, cpack: string];

export interface SuiteHost {
  readonly kitware: Programs;
  readonly mortise: Programs;
  /** The command that starts Kitware's cmake, which drives the suites. */
  readonly harness: readonly string[];
  /** What the suites are told about the system. */
  readonly variables: Record<string, string>;
  environment(home: string): Record<string, string>;
  /** A path of this machine, as the programs spell it. */
  pathTo(path: string): string;
  fromTextFile(content: string): string;
}

/** What goes before a command to keep it to a loopback of its own, where the system allows that. Some tests try URLs on purpose. */
export function withoutNetwork(): string[] {
  const withLoopback = ['sh', '-c', 'ip link set lo up; exec "$@"', 'sh'];
  return spawnSync('unshare', ['-n', 'true']).status === 0 ? ['unshare', '-n', ...withLoopback] : [];
}

export function linuxHost(): SuiteHost {
  return {
    kitware: [referenceProgram('cmake'), referenceProgram('ctest'), referenceProgram('cpack')],
    mortise: [`${dist}/bin/mortise`, `${dist}/bin/mortise-test`, `${dist}/bin/mortise-pack`],
    harness: [referenceProgram('cmake')],
    variables: { CMAKE_SYSTEM_NAME: 'Linux', CMAKE_EXECUTABLE_FORMAT: 'ELF' },
    environment: (home) => ({ HOME: home }),
    pathTo: (path) => path,
    fromTextFile: (content) => content,
  };
}

/** Starts Node on SCRIPT with its own arguments. cmake.exe would hand a .cmd file's arguments to cmd.exe unescaped. */
const launcherSource = String.raw`
#include <windows.h>
#include <shlwapi.h>
static wchar_t line[32768] = L"node.exe \"" SCRIPT L"\" ";
int main(void) {
  STARTUPINFOW start = {sizeof start};
  PROCESS_INFORMATION child;
  DWORD code = 1;
  wcscat(line, PathGetArgsW(GetCommandLineW()));
  if (!CreateProcessW(0, line, 0, 0, TRUE, 0, 0, 0, &start, &child)) return 1;
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &code);
  return code;
}`;

export function wineHost(work: string): SuiteHost {
  // A prefix has one server, which opens all sockets. This one's starts without the network, as the suites do.
  const WINEPREFIX = `${toolsHome}/wine/suite-prefix`;
  windows.fetchWindowsPrograms();
  fs.mkdirSync(`${work}/bin`);
  const launcher = (name: string): string => {
    const program = `${work}/bin/${name}.exe`;
    const script = windows.toWindows(`${dist}/bin/${name}`);
    windows.compileForWindows(program, launcherSource, `-DSCRIPT=L"${script}"`, '-lshlwapi');
    return windows.toWindows(program);
  };
  const { windowsReference: reference } = windows;
  return {
    kitware: [reference('cmake'), reference('ctest'), reference('cpack')],
    mortise: [launcher('mortise'), launcher('mortise-test'), launcher('mortise-pack')],
    harness: [windows.wine, reference('cmake')],
    variables: { CMAKE_SYSTEM_NAME: 'Windows' },
    environment: () => ({ ...windows.environment, WINEPREFIX }),
    pathTo: windows.toWindows,
    fromTextFile: (content) => content.replaceAll('\r\n', '\n'),
  };
}
