// A directory seen in one configuration: what its targets have in common.
import { upperCase } from '../host/bytes.ts';
import type { VariableView } from '../language/variables.ts';
import type { Directory } from '../model/directory.ts';
import type { Planner } from './planner.ts';

/** Grows only while the modules load. */
let placeCount = 0;

export class Scope {
  readonly upperConfig: string;
  readonly isApple: boolean;
  /** Whether shared libraries come with import libraries. */
  readonly isDllPlatform: boolean;
  /** One table for each `sharedInScope` function. */
  readonly memory: (Map<unknown, unknown> | undefined)[] = Array(placeCount);

  constructor(
    readonly planner: Planner,
    readonly variables: VariableView,
    readonly config: string,
  ) {
    this.upperConfig = upperCase(config);
    this.isApple = variables.isOn('APPLE');
    this.isDllPlatform = variables.text('CMAKE_IMPORT_LIBRARY_SUFFIX') !== '';
  }
}

function scopesByConfig(): Map<string, Scope> {
  return new Map();
}

export function scopeOf(planner: Planner, { variables }: Directory, config: string): Scope {
  const scopes = planner.once(scopesByConfig, variables);
  if (!scopes.has(config)) scopes.set(config, new Scope(planner, variables, config));
  return scopes.get(config)!;
}

/**
 * Makes `compute` run once for each scope and key. It suits what follows from the toolchain's variables, since putting
 * a variable's name together costs several times what reading it does.
 */
export function sharedInScope<Value, Key = void>(
  compute: (scope: Scope, key: Key) => Value,
): (scope: Scope, key: Key) => Value {
  const place = placeCount++;
  return (scope, key) => {
    const table = (scope.memory[place] ??= new Map());
    let value = table.get(key) as Value;
    if (value === undefined && !table.has(key)) table.set(key, (value = compute(scope, key)));
    return value;
  };
}

/** The elements of a variable that every target reads. */
export const listIn = sharedInScope(({ variables }, name: string): readonly string[] => variables.list(name));

/** NAME_<CONFIG>. */
export const configVariantIn = sharedInScope(({ upperConfig }, name: string) => `${name}_${upperConfig}`);
