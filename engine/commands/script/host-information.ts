// cmake_host_system_information() and site_name().
import { systemFact } from '../../host/system-facts.ts';
import { CommandError } from '../../language/errors.ts';
import type { CommandTable, Engine } from '../../model/engine.ts';
import { readOsRelease } from './os-release.ts';
import { queryRegistry } from './registry-query.ts';
import { form } from './subcommands.ts';
import { visualStudioAnswer } from './visual-studio-keys.ts';

function answer(engine: Engine, key: string, out: string): string {
  const { host, variables } = engine;
  const fact = systemFact(host, key);
  if (fact !== undefined) return String(fact);
  if (key === 'MSYSTEM_PREFIX' && host.paths.windows) return host.environment.get('MSYSTEM_PREFIX') ?? '';
  const aboutVisualStudio = visualStudioAnswer(engine, key);
  if (aboutVisualStudio !== undefined) return aboutVisualStudio;
  if (!key.startsWith('DISTRIB_')) throw new CommandError(`"${key}" is not a key that this host can answer.`);
  const release = readOsRelease(engine);
  if (key !== 'DISTRIB_INFO') return release.get(key.slice('DISTRIB_'.length)) ?? '';
  for (const [name, value] of release) variables.set(`${out}_${name}`, value);
  return [...release.keys()]
    .sort()
    .map((name) => `${out}_${name}`)
    .join(';');
}

const hostInformation = form('cmake_host_system_information(RESULT <out> QUERY <key>...)', (engine, args) => {
  const [result, out, query, ...keys] = args;
  if (result !== 'RESULT' || query !== 'QUERY') throw new CommandError('The arguments start with RESULT <out> QUERY.');
  if (keys[0] === 'WINDOWS_REGISTRY') queryRegistry(engine, out!, keys.slice(1));
  else engine.variables.set(out!, keys.map((key) => answer(engine, key, out!)).join(';'));
});

const siteName = form('site_name(<variable>)', (engine, [name]) => {
  if (engine.variables.get(name!) !== undefined) return;
  engine.defineCacheEntry(
    name!,
    engine.host.machine.facts().hostName,
    'STRING',
    'Name of the computer/site where compile is being run',
  );
});

export const hostCommands: CommandTable = { cmake_host_system_information: hostInformation, site_name: siteName };
