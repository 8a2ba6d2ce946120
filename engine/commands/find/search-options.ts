// The options that all find commands share, and the variables that give them their defaults.
import { CommandError } from '../../language/errors.ts';
import { isOn } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import { defaultView, expandQueries, registryViews } from './registry.ts';

/** Each group of default places, with the keyword and the variable that turn it off. */
const switches = {
  packageRoot: ['NO_PACKAGE_ROOT_PATH', 'CMAKE_FIND_USE_PACKAGE_ROOT_PATH'],
  variables: ['NO_CMAKE_PATH', 'CMAKE_FIND_USE_CMAKE_PATH'],
  environment: ['NO_CMAKE_ENVIRONMENT_PATH', 'CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH'],
  systemEnvironment: ['NO_SYSTEM_ENVIRONMENT_PATH', 'CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH'],
  platform: ['NO_CMAKE_SYSTEM_PATH', 'CMAKE_FIND_USE_CMAKE_SYSTEM_PATH'],
  installPrefix: ['NO_CMAKE_INSTALL_PREFIX', 'CMAKE_FIND_USE_INSTALL_PREFIX'],
  userRegistry: ['NO_CMAKE_PACKAGE_REGISTRY', 'CMAKE_FIND_USE_PACKAGE_REGISTRY'],
  systemRegistry: ['NO_CMAKE_SYSTEM_PACKAGE_REGISTRY', 'CMAKE_FIND_USE_SYSTEM_PACKAGE_REGISTRY'],
} as const;
export type PlaceGroup = keyof typeof switches;

/** These count only while the group's own variable is unset. */
const olderSwitches: Partial<Record<PlaceGroup, string>> = {
  installPrefix: 'CMAKE_FIND_NO_INSTALL_PREFIX',
  userRegistry: 'CMAKE_FIND_PACKAGE_NO_PACKAGE_REGISTRY',
  systemRegistry: 'CMAKE_FIND_PACKAGE_NO_SYSTEM_PACKAGE_REGISTRY',
};

const groupByKeyword = new Map<string, PlaceGroup>(
  Object.entries(switches).map(([group, [keyword]]) => [keyword, group as PlaceGroup]),
);
const rootModeByKeyword = new Map<string, RootMode>([
  ['CMAKE_FIND_ROOT_PATH_BOTH', 'BOTH'],
  ['ONLY_CMAKE_FIND_ROOT_PATH', 'ONLY'],
  ['NO_CMAKE_FIND_ROOT_PATH', 'NEVER'],
]);

export type RootMode = 'BOTH' | 'ONLY' | 'NEVER';
export type BundleOrder = 'FIRST' | 'LAST' | 'ONLY' | 'NEVER';

export class SearchOptions {
  readonly hints: string[] = [];
  readonly paths: string[] = [];
  readonly suffixes: string[] = [];
  rootMode: RootMode;
  usesDefaults = true;
  registryView: string | undefined;
  private readonly refused = new Set<PlaceGroup>();

  constructor(
    private readonly engine: Engine,
    private readonly rootModeSuffix: string,
  ) {
    const mode = engine.variables.get(`CMAKE_FIND_ROOT_PATH_MODE_${rootModeSuffix}`);
    this.rootMode = mode === 'ONLY' || mode === 'NEVER' ? mode : 'BOTH';
  }

  /** False when `word` is none of the shared flags. */
  acceptFlag(word: string): boolean {
    const [group, rootMode] = [groupByKeyword.get(word), rootModeByKeyword.get(word)];
    if (group) this.refused.add(group);
    else if (rootMode) this.rootMode = rootMode;
    else if (word === 'NO_DEFAULT_PATH') this.usesDefaults = false;
    else return false;
    return true;
  }

  setRegistryView(view: string | undefined): void {
    if (view === undefined || !registryViews.includes(view)) {
      throw new CommandError(`REGISTRY_VIEW needs one of ${registryViews.join(', ')} after it.`);
    }
    this.registryView = view;
  }

  /** HINTS or PATHS, with the answers to their registry queries. */
  places(kind: 'hints' | 'paths'): readonly string[] {
    const view = this.registryView ?? defaultView(this.engine, this.rootModeSuffix === 'PROGRAM');
    return expandQueries(
      this.engine,
      this[kind].map((place) => place || '.'),
      view,
    );
  }

  /** Leaves NO_DEFAULT_PATH aside. */
  allows(group: PlaceGroup): boolean {
    if (this.refused.has(group)) return false;
    const { variables } = this.engine;
    const [setting, older] = [variables.get(switches[group][1]), olderSwitches[group]];
    return setting === undefined ? !(older && variables.isOn(older)) : isOn(setting);
  }

  uses(group: PlaceGroup): boolean {
    return this.usesDefaults && this.allows(group);
  }

  /** When Apple's frameworks or application bundles are tried, beside ordinary files. */
  orderOf(kind: 'FRAMEWORK' | 'APPBUNDLE'): BundleOrder {
    const { variables } = this.engine;
    const order = variables.get(`CMAKE_FIND_${kind}`);
    if (order === 'FIRST' || order === 'LAST' || order === 'ONLY' || order === 'NEVER') return order;
    return this.engine.host.machine.systemName === 'Darwin' ? 'FIRST' : 'NEVER';
  }
}

/** The first result of a search among bundles and an ordinary one, in the order that applies. */
export function inBundleOrder<Found>(
  order: BundleOrder,
  inBundles: () => Found | undefined,
  ordinary: () => Found | undefined,
): Found | undefined {
  if (order === 'FIRST') return inBundles() ?? ordinary();
  if (order === 'LAST') return ordinary() ?? inBundles();
  return order === 'ONLY' ? inBundles() : ordinary();
}
