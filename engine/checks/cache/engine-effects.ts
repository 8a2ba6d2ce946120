// What running a module did to an engine, as data that can be applied to another in the same state.
import type { CacheType, Declaration } from '../../cache/cache.ts';
import { replayWrite, type Write } from '../../host/host-recording.ts';
import type { Engine } from '../../model/engine.ts';

type Values = Readonly<Record<string, string | null>>;
type EntryState = readonly [value: string | null, type: CacheType, help: string, properties: [string, string][]];

export interface EngineState {
  readonly variables: Values;
  readonly environment: Values;
  readonly properties: Values;
  /** Each is an EntryState as JSON. */
  readonly cache: Values;
  readonly unread: Values;
}

export interface Effects extends EngineState {
  readonly declarations: readonly (readonly [string, Omit<Declaration, 'origin'>])[];
  readonly inputFiles: readonly string[];
  readonly outputFiles: readonly string[];
  readonly writes: readonly Write[];
  /** The arguments of each message() that the user saw. */
  readonly messages: readonly (readonly string[])[];
}

function valuesOf(names: Iterable<string>, valueOf: (name: string) => string | undefined): Values {
  return Object.fromEntries([...names].sort().map((name) => [name, valueOf(name) ?? null]));
}

export function stateOf({ variables, cache, project, host }: Engine): EngineState {
  const entryState = (name: string): string => {
    const { value = null, type, help, properties } = cache.entry(name)!;
    return JSON.stringify([value, type, help, [...properties]] satisfies EntryState);
  };
  return {
    variables: valuesOf(variables.names(), (name) => variables.getNormal(name)),
    environment: Object.fromEntries(host.environment.entries()),
    properties: valuesOf(project.properties.names(), (name) => project.properties.get(name)),
    cache: valuesOf(
      cache.all().map(({ name }) => name),
      entryState,
    ),
    unread: valuesOf(cache.unread ?? [], () => ''),
  };
}

function difference(before: Values, after: Values): Values {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return Object.fromEntries(
    [...names].flatMap((name) => (before[name] === after[name] ? [] : [[name, after[name] ?? null]])),
  );
}

export function changesBetween(before: EngineState, after: EngineState): EngineState {
  return {
    variables: difference(before.variables, after.variables),
    environment: difference(before.environment, after.environment),
    properties: difference(before.properties, after.properties),
    cache: difference(before.cache, after.cache),
    unread: difference(before.unread, after.unread),
  };
}

function applyToCache({ cache, origin }: Engine, effects: Effects): void {
  for (const [name, state] of Object.entries(effects.cache)) {
    cache.remove(name);
    if (state === null) continue;
    const [value, type, help, properties] = JSON.parse(state) as EntryState;
    const entry = cache.set(name, value ?? undefined, type, help, origin);
    for (const [property, text] of properties) entry.properties.set(property, text);
  }
  for (const [name, declaration] of effects.declarations) cache.declare(name, { ...declaration, origin });
  for (const name of Object.keys(effects.unread)) cache.unread?.delete(name);
}

export function applyEffects(engine: Engine, effects: Effects): void {
  const { variables, host, project } = engine;
  for (const write of effects.writes) replayWrite(host.files, write);
  for (const args of effects.messages) engine.callCommand('message', args);
  for (const [name, value] of Object.entries(effects.variables)) variables.set(name, value ?? undefined);
  for (const [name, value] of Object.entries(effects.environment)) host.environment.set(name, value ?? undefined);
  for (const [name, value] of Object.entries(effects.properties)) project.properties.set(name, value ?? undefined);
  for (const file of effects.inputFiles) project.inputFiles.add(file);
  for (const file of effects.outputFiles) project.outputFiles.add(file);
  applyToCache(engine, effects);
}
