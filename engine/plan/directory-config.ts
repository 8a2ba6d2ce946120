// A directory seen in one configuration: what its targets have in common.
import { upperCase } from '../host/bytes.ts';
import type { VariableView } from '../language/variables.ts';
import type { Directory } from '../model/directory.ts';
import { isDllPlatform } from '../model/platform.ts';
import type { Planner } from './planner.ts';

/** Grows only while the modules load. */
let placeCount = 0;

export class DirectoryConfig {
  readonly upperConfig: string;
  readonly isApple: boolean;
  /** Whether shared libraries come with import libraries. */
  readonly isDllPlatform: boolean;
  /** One table for each `memoizeInDirectory` function. */
  readonly memoized: (Map<unknown, unknown> | undefined)[] = Array(placeCount);

  constructor(
    readonly planner: Planner,
    readonly variables: VariableView,
    readonly config: string,
  ) {
    this.upperConfig = upperCase(config);
    this.isApple = variables.isOn('APPLE');
    this.isDllPlatform = isDllPlatform(variables);
  }
}

function configsByName(): Map<string, DirectoryConfig> {
  return new Map();
}

export function directoryConfigOf(planner: Planner, { variables }: Directory, config: string): DirectoryConfig {
  const configs = planner.once(configsByName, variables);
  if (!configs.has(config)) configs.set(config, new DirectoryConfig(planner, variables, config));
  return configs.get(config)!;
}

/**
 * Makes `compute` run once for each directory, configuration and key. It suits what follows from the toolchain's
 * variables, since putting a variable's name together costs several times what reading it does.
 */
export function memoizeInDirectory<Value, Key = void>(
  compute: (directoryConfig: DirectoryConfig, key: Key) => Value,
): (directoryConfig: DirectoryConfig, key: Key) => Value {
  const place = placeCount++;
  return (directoryConfig, key) => {
    const table = (directoryConfig.memoized[place] ??= new Map());
    let value = table.get(key) as Value;
    if (value === undefined && !table.has(key)) table.set(key, (value = compute(directoryConfig, key)));
    return value;
  };
}

/** The elements of a variable that every target reads. */
export const listIn = memoizeInDirectory(({ variables }, name: string): readonly string[] => variables.list(name));

/** NAME_<CONFIG>. */
export const configVariantIn = memoizeInDirectory(({ upperConfig }, name: string) => `${name}_${upperConfig}`);
