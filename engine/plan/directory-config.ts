// A directory seen in one configuration: what its targets have in common.
import { upperCase } from '../host/bytes.ts';
import type { VariableView } from '../language/variables.ts';
import type { Directory } from '../model/directory.ts';
import { isDllPlatform } from '../model/platform.ts';
import { emptySharedResults, memoizeShared, type SharedResults } from './memoize.ts';
import type { Planner } from './planner.ts';

export class DirectoryConfig {
  readonly upperConfig: string;
  readonly isApple: boolean;
  /** Whether shared libraries come with import libraries. */
  readonly isDllPlatform: boolean;
  readonly memoized: SharedResults = emptySharedResults();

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

const configsByName = memoizeShared<Planner, Map<string, DirectoryConfig>, VariableView>(() => new Map());

export function directoryConfigOf(planner: Planner, { variables }: Directory, config: string): DirectoryConfig {
  const configs = configsByName(planner, variables);
  if (!configs.has(config)) configs.set(config, new DirectoryConfig(planner, variables, config));
  return configs.get(config)!;
}

/** The elements of a variable that every target reads. */
export const listIn = memoizeShared(({ variables }: DirectoryConfig, name: string): readonly string[] =>
  variables.list(name),
);

/** NAME_<CONFIG>. */
export const configVariantIn = memoizeShared(
  ({ upperConfig }: DirectoryConfig, name: string) => `${name}_${upperConfig}`,
);
