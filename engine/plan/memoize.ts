// Keeps what the planner has worked out. Results live on the object that they describe, and end with the plan.
//
// There are three forms, because a large project has thousands of targets and pays for each in time and memory:
//
//   memoize        one result for a target             a slot in an array
//   memoizeBy      a result for each of a few keys     a chain, since a map would take several times the room
//   memoizeShared  a result for each of many keys      a map, on the plan or a directory, of which there are few
import type { DirectoryConfig } from './directory-config.ts';
import type { Planner } from './planner.ts';
import type { ResolvedTarget } from './resolved-target.ts';

/** Stands for a result of `undefined`, since that itself means "not worked out yet". */
const NOTHING = Symbol('nothing');
const IN_PROGRESS = Symbol('being worked out');

// Each memoized function takes a slot. The counts grow only while the modules load.
let targetSlotCount = 0;
let sharedSlotCount = 0;

export type TargetResults = unknown[];
export type SharedResults = (Map<unknown, unknown> | undefined)[];

export function emptyTargetResults(): TargetResults {
  return Array(targetSlotCount);
}

export function emptySharedResults(): SharedResults {
  return Array(sharedSlotCount);
}

/**
 * Makes `compute` run once for each target and configuration. Give `onLoop` where generator expressions might ask for
 * the result while it is being worked out: it reports that, and supplies a stand-in.
 */
export function memoize<Value>(
  compute: (resolved: ResolvedTarget) => Value,
  onLoop?: (resolved: ResolvedTarget) => Value,
): (resolved: ResolvedTarget) => Value {
  const slot = targetSlotCount++;
  return (resolved) => {
    const { memoized } = resolved;
    if (memoized[slot] === undefined) {
      if (onLoop) memoized[slot] = IN_PROGRESS;
      memoized[slot] = compute(resolved) ?? NOTHING;
    }
    const result = memoized[slot];
    if (onLoop && result === IN_PROGRESS) return onLoop(resolved);
    return (result === NOTHING ? undefined : result) as Value;
  };
}

interface ChainLink<Key, Value> {
  readonly key: Key;
  readonly value: Value;
  readonly next: ChainLink<Key, Value> | undefined;
}

/** Makes `compute` run once for each target, configuration and key, such as a language. */
export function memoizeBy<Key, Value>(
  compute: (resolved: ResolvedTarget, key: Key) => Value,
): (resolved: ResolvedTarget, key: Key) => Value {
  const slot = targetSlotCount++;
  return (resolved, key) => {
    const { memoized } = resolved;
    for (let link = memoized[slot] as ChainLink<Key, Value> | undefined; link; link = link.next) {
      if (link.key === key) return link.value;
    }
    const value = compute(resolved, key);
    memoized[slot] = { key, value, next: memoized[slot] };
    return value;
  };
}

/**
 * Makes `compute` run once for each key, for what many targets have in common: in the whole plan, or in a directory and
 * configuration. That includes the toolchain's variables, since putting a name together costs more than reading it.
 */
export function memoizeShared<Owner extends Planner | DirectoryConfig, Value, Key = void>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const slot = sharedSlotCount++;
  return (owner, key) => {
    const results = (owner.memoized[slot] ??= new Map());
    const known = results.get(key) as Value;
    if (known !== undefined || results.has(key)) return known;
    const value = compute(owner, key);
    results.set(key, value);
    return value;
  };
}
