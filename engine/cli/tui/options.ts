// The command line of `mortise-tui`: that of the window, with ccmake's further options and its meaning of a path.
import fs from 'node:fs';
import path from 'node:path';
import { wildcardToRegex } from '../../host/wildcards.ts';
import { parseLaunchOptions, type LaunchOptions } from '../../service/launch.ts';
import type { Switches } from '../../service/protocol/schemas.ts';
import { Refusal } from '../../service/refusal.ts';
import type { Client } from './client.ts';

export const usage = `Usage: mortise-tui [options] <source folder>     Builds in the current folder
       mortise-tui [options] <build folder>
       mortise-tui [options] -S <folder> -B <folder>

  --preset <name>            A configure preset
  -G <generator>             The generator
  -T <toolset>               The generator's toolset
  -A <platform>              The generator's platform
  --toolchain <file>         A toolchain file
  --install-prefix <folder>  Sets CMAKE_INSTALL_PREFIX
  -D <name>[:<type>]=<value> A cache entry, as an edit that is not saved yet
  -U <pattern>               Removes the entries that match, as such an edit
  -C <file>                  An initial cache script for the next configure
  -W[no-][error=]dev, -W[no-][error=]deprecated
                             Which warnings to show, and which are errors
  --or-window                Open the window instead, where there is a desktop or no terminal
  --version, --help

Press h in the editor for its keys.
`;

export interface EditorOptions {
  readonly launch: LaunchOptions;
  /** The patterns of -U. */
  readonly removals: readonly string[];
  readonly switches: Switches;
}

function holds(folder: string, file: string): boolean {
  return fs.existsSync(path.join(folder, file));
}

/** As with cmake, and unlike in the window, a folder that is not named is the current one. */
function foldersOf(launch: LaunchOptions): Pick<LaunchOptions, 'source' | 'build'> {
  let { source, build } = launch;
  if (launch.path !== undefined) {
    const namesFile = /^CMake(?:Cache|Lists)\.txt$/.test(path.basename(launch.path));
    const folder = namesFile ? path.dirname(launch.path) : launch.path;
    if (build === undefined && (source !== undefined || holds(folder, 'CMakeCache.txt'))) build = folder;
    else source ??= folder;
  }
  if (launch.preset !== undefined) return { source, build };
  if (source === undefined && !holds(build ?? '.', 'CMakeCache.txt')) {
    if (build === undefined) throw new Refusal('Name a source folder or a build folder. --help shows how.');
    source = '.';
  }
  return { source, build: build ?? '.' };
}

export function parseEditorOptions(args: readonly string[]): EditorOptions {
  const words = [...args];
  const common: string[] = [];
  const removals: string[] = [];
  const switches: Switches = {};
  const valueOf = (option: string, attached: string | undefined): string => {
    const value = attached || words.shift();
    if (value === undefined) throw new Refusal(`${option} needs a value.`);
    return value;
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const warning = /^-W(no-)?(error=)?(dev|deprecated)$/.exec(word);
    const prefix = /^--install-prefix(?:=(.*))?$/s.exec(word);
    if (warning) {
      const kind = warning[3] as 'dev' | 'deprecated';
      switches[warning[2] ? (`${kind}AsErrors` as const) : kind] = !warning[1];
    } else if (prefix) common.push(`-DCMAKE_INSTALL_PREFIX:PATH=${valueOf('--install-prefix', prefix[1])}`);
    else if (word.startsWith('-U')) removals.push(valueOf('-U', word.slice(2)));
    else if (/^--(?:web|port)\b/.test(word)) throw new Refusal(`${word} is an option of mortise-gui.`);
    else common.push(word);
  }
  const launch = parseLaunchOptions(common);
  if (launch.help || launch.version) return { launch, removals, switches };
  return { launch: { ...launch, path: undefined, ...foldersOf(launch) }, removals, switches };
}

/** Does what the service did not do as it started. Refuses folders that nothing in the editor could mend. */
export async function applyOptions(client: Client, { launch, removals, switches }: EditorOptions): Promise<void> {
  const { project, notices, entries, presets, setup } = await client.request('state', undefined);
  if (project.source === '') throw new Refusal(project.obstacle ?? notices[0]?.text ?? 'Name a source folder.');
  if (project.obstacle && !project.mistake?.mayBeMeant && !project.remedy) throw new Refusal(project.obstacle);

  // The window prefers Ninja, but whoever runs `ccmake ..` goes on to run `make`.
  const isSettled = project.isConfigured || presets.selected || launch.generator || launch.platform || launch.toolset;
  const generator = isSettled ? undefined : client.commandLineGenerator();
  if (generator) await client.request('proposeSetup', { ...setup, generator });

  if (Object.keys(switches).length > 0) await client.request('setSwitches', switches);
  const patterns = removals.map((pattern) => wildcardToRegex(pattern, { crossesSlashes: true }));
  const defined = new Set(launch.definitions.map(({ name }) => name));
  const removed = entries.filter(({ name }) => !defined.has(name) && patterns.some((pattern) => pattern.test(name)));
  if (removed.length === 0) return;
  await client.request('edit', { changes: removed.map(({ name }) => [name, null]) });
  // A switch that is waiting was planned with those entries.
  const { switchPlan } = client.state;
  if (switchPlan) await client.request('proposeSetup', switchPlan.setup);
}
