// The environment that a toolchain's compilers need.
import type { Environment } from '../../host/environment.ts';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { userDirectory } from '../../host/locations.ts';
import { succeeded } from '../../host/processes.ts';
import { prepareBatchFile } from '../../host/windows/batch-files.ts';
import { decodeUnlessUtf8 } from '../../host/windows/code-pages.ts';
import { describeFailure } from './probe.ts';

const SCRIPT_TIMEOUT_MS = 120_000;

/** On Windows, GCC's inner programs find their DLLs only through PATH. */
export function withFolderOnPath({ environment, paths }: Host, folder: string): Environment {
  const changed = environment.copy();
  changed.set('PATH', [paths.toNative(folder), environment.get('PATH') ?? ''].join(paths.listSeparator));
  return changed;
}

const promptVariable =
  /^(?:(?:__)?VSCMD_.*|V[SC]INSTALLDIR|VCTools\w+|VisualStudioVersion|DevEnvDir|WindowsSDK\w+|UCRTVersion|Platform)$/i;

/**
 * Undoes what a developer prompt has set. Otherwise vcvarsall.bat would keep to the installation of that prompt, and
 * leave its headers and libraries in the search paths.
 */
export function leaveDeveloperPrompt({ paths }: Host, environment: Environment): void {
  if (!environment.get('VSINSTALLDIR')) return;
  const roots = ['VSINSTALLDIR', 'WindowsSdkDir'].flatMap((name) => environment.get(name) || []);
  const isOfPrompt = (entry: string): boolean =>
    roots.some((root) => paths.contains(paths.normalize(root), paths.normalize(entry)));
  for (const name of ['PATH', 'INCLUDE', 'EXTERNAL_INCLUDE', 'LIB', 'LIBPATH']) {
    const entries = environment.get(name)?.split(';') ?? [];
    environment.set(name, entries.filter((entry) => entry && !isOfPrompt(entry)).join(';') || undefined);
  }
  const names = [...environment.entries()].map(([name]) => name);
  for (const name of names) if (promptVariable.test(name)) environment.set(name, undefined);
}

/** The environment after a toolchain's `environmentScript`. Throws a HostError when the script fails. */
export function developerEnvironment(host: Host, [script = '', ...args]: readonly string[]): Record<string, string> {
  if (host.files.isDirectory(script)) return Object.fromEntries(withFolderOnPath(host, script).entries());
  // A batch file of our own avoids cmd.exe's rules for quotes on its command line.
  const folder = userDirectory(host, 'cache') ?? host.workingDirectory;
  const name = `environment-${host.machine.processId}.bat`;
  const call = `call "${host.paths.toNative(script).replaceAll('%', '%%%%')}" ${args.join(' ')} 1>&2`;
  const request = prepareBatchFile(host, folder, name, [call, 'if %errorlevel% neq 0 exit /b 1', 'set']);
  if (/vcvarsall\.bat$/i.test(script)) leaveDeveloperPrompt(host, request.environment);
  const result = host.processes.run({ ...request, timeoutMs: SCRIPT_TIMEOUT_MS });
  host.files.remove(`${folder}/${name}`, 'anything');
  const listing = decodeUnlessUtf8(host.machine.codePages, result.stdout, 'oem');
  // vcvarsall.bat reports some failures in words alone.
  if (succeeded(result) && !result.stderr.includes('[ERROR:'))
    return Object.fromEntries([...listing.matchAll(/^([^=\r\n]+)=([^\r\n]*)/gm)].map((m) => [m[1]!, m[2]!]));
  const reason = describeFailure(
    [script, ...args],
    { ...result, stdout: '' },
    succeeded(result) ? 'failed' : undefined,
  );
  throw new HostError("set up the compiler's environment", reason.replace(/\.$/, ''), 'EINVAL');
}
