// Which configurations one build file of Ninja Multi-Config offers beside its own.
import { unique } from '../language/lists.ts';
import type { Project } from '../model/project.ts';
import { memoizeShared } from './memoize.ts';
import type { Planner } from './planner.ts';

export interface ConfigurationChoices {
  /** Those that every build file can build. */
  readonly cross: readonly string[];
  /** The one in which the main build file runs custom commands. */
  readonly main: string;
  /** Those that a plain target name means in the main build file; undefined when the project does not say. */
  readonly defaults: readonly string[] | undefined;
}

const VARIABLES = ['CMAKE_DEFAULT_BUILD_TYPE', 'CMAKE_CROSS_CONFIGS', 'CMAKE_DEFAULT_CONFIGS'];

const choose = memoizeShared(
  ({ reporter }: Planner, { configurations, root, generator }: Project): ConfigurationChoices => {
    const first = configurations[0]!;
    if (!generator?.hasCrossConfigurations) {
      for (const name of VARIABLES.filter((each) => root.variables.get(each) !== undefined))
        reporter.errorOnce(
          `${name} is set, but only Ninja Multi-Config has a use for it. Remove it, or choose that generator.`,
        );
      return { cross: [], main: first, defaults: undefined };
    }
    const subset = (variable: string, names: string[], allowed: readonly string[], limit: string): string[] => {
      for (const name of names.filter((each) => !allowed.includes(each)).slice(0, 1))
        reporter.errorOnce(`${variable} names "${name}", which ${limit} does not list.`);
      return unique(names).filter((name) => allowed.includes(name));
    };
    const stated = (variable: string, all: readonly string[]): string[] =>
      root.variables.text(variable) === 'all' && all.length > 0 ? [...all] : root.variables.list(variable);
    const [TYPES, CROSS, DEFAULTS] = ['CMAKE_CONFIGURATION_TYPES', 'CMAKE_CROSS_CONFIGS', 'CMAKE_DEFAULT_CONFIGS'];
    const wanted = root.variables.get('CMAKE_DEFAULT_BUILD_TYPE') || first;
    const [main = first] = subset('CMAKE_DEFAULT_BUILD_TYPE', [wanted], configurations, TYPES);
    const cross = subset(CROSS, stated(CROSS, configurations), configurations, TYPES);
    const defaults = subset(DEFAULTS, stated(DEFAULTS, cross), [main, ...cross], CROSS);
    return { cross, main, defaults: defaults.length > 0 ? defaults : undefined };
  },
);

export function configurationChoicesOf(planner: Planner): ConfigurationChoices {
  return choose(planner, planner.project);
}
