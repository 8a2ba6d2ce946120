// Puts the packaged application's commands on the user's PATH. They get a folder of their own for that, because the
// launchers' folder also holds a cmake, a ctest and a cpack, which must not hide Kitware's.
import { lowerCase } from '../engine/host/bytes.ts';
import type { Host } from '../engine/host/host.ts';
import { directoryOf, nameOf } from '../engine/host/paths.ts';
import { Registry } from '../engine/host/registry.ts';
import { quoteForSh } from '../engine/host/sh-quoting.ts';
import { Refusal } from '../engine/service/refusal.ts';

const commands = ['mortise', 'mortise-test', 'mortise-pack', 'mortise-gui', 'mortise-tui'];
const VARIABLES_KEY = 'HKEY_CURRENT_USER\\Environment';

/** Its texts are byte strings. */
export interface PathChange {
  /** Says what `apply` will do. */
  readonly description: string;
  /** Doing it again changes nothing. */
  apply(): void;
}

function changeOnWindows(host: Host, launchers: string, folder: string): PathChange {
  const entry = host.paths.toNative(folder);
  const apply = (): void => {
    for (const name of commands) {
      const launcher = host.files.exists(`${launchers}/${name}.exe`) ? `${name}.exe` : `${name}.cmd`;
      host.files.writeIfChanged(`${folder}/${name}.cmd`, `@"%~dp0..\\${nameOf(launchers)}\\${launcher}" %*\r\n`);
    }
    const registry = new Registry(host, '64');
    // A Path that cannot be read must not pass for an empty one.
    const stored = registry.storedValue(VARIABLES_KEY, 'Path');
    if (!registry.valueNames(VARIABLES_KEY) || (stored && stored.data === undefined))
      throw new Refusal('Your variable Path cannot be read from the registry.');
    const entries = stored?.data?.split(';').filter(Boolean) ?? [];
    if (entries.some((each) => lowerCase(each) === lowerCase(entry))) return;
    registry.set(VARIABLES_KEY, 'Path', [...entries, entry].join(';'), 'REG_EXPAND_SZ');
  };
  return { description: `This adds\n${entry}\nto your user's variable Path.`, apply };
}

/** The file that the user's shell reads at login, and the line for it. */
function profileLine({ environment, files }: Host, folder: string): { file: string; line: string } {
  const home = environment.get('HOME') ?? '';
  const shell = nameOf(environment.get('SHELL') ?? 'sh');
  const quoted = quoteForSh(folder);
  const line = `export PATH="$PATH":${quoted}`;
  if (shell === 'zsh') return { file: `${environment.get('ZDOTDIR') || home}/.zprofile`, line };
  if (shell === 'fish') {
    const settings = environment.get('XDG_CONFIG_HOME') || `${home}/.config`;
    return { file: `${settings}/fish/conf.d/mortise.fish`, line: `set -gx PATH $PATH ${quoted}` };
  }
  if (shell.endsWith('csh')) return { file: `${home}/.login`, line: `set path = ($path:q ${quoted})` };
  // bash reads only the first of these that exists.
  const own = shell === 'bash' ? [`${home}/.bash_profile`, `${home}/.bash_login`] : [];
  return { file: own.find((file) => files.exists(file)) ?? `${home}/.profile`, line };
}

function changeOnPosix(host: Host, launchers: string, folder: string): PathChange {
  const { files } = host;
  const { file, line } = profileLine(host, folder);
  const apply = (): void => {
    files.makeDirectories(folder);
    for (const name of commands) {
      files.remove(`${folder}/${name}`);
      files.makeSymlink(`${launchers}/${name}`, `${folder}/${name}`);
    }
    if (files.readIfPresent(file)?.split('\n').includes(line)) return;
    files.makeDirectories(directoryOf(file));
    files.append(file, `\n# Mortise's commands\n${line}\n`);
  };
  return { description: `This adds the line\n${line}\nto ${file}.`, apply };
}

/** `launchers` is the folder that packaged.ts fills. */
export function planPathChange(host: Host, launchers: string): PathChange {
  const folder = `${directoryOf(launchers)}/commands`;
  return (host.paths.windows ? changeOnWindows : changeOnPosix)(host, launchers, folder);
}
