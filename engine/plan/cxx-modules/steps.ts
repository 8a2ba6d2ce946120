// C++ modules order a target's compile steps, and only the compiler can tell how. It scans each source; one step then
// puts the findings together, as an order for the build tool and a map of modules for each compile.
import { plainStep, type CommandStep, type CompileStep } from '../build-plan.ts';
import { moduleProvidersOf } from '../compile/module-providers.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { moduleSetsOf, moduleSourcesOf } from '../resolve/module-sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { toolPlaceholder } from '../tool-variables.ts';
import { moduleBuilderOf } from './imported-modules.ts';

/** These follow an object's name. */
export const SCAN_ENDING = '.ddi';
export const MAP_ENDING = '.modmap';

/** The instructions for `mortise -E order_modules`. Paths are spelled as the build tool knows them. */
export interface ModuleOrdering {
  readonly target: string;
  readonly sources: readonly {
    readonly path: string;
    readonly object: string;
    /** That of its CXX_MODULES file set, if it is in one. */
    readonly visibility?: string;
  }[];
  /** The compiler's dialect of maps. */
  readonly format: string;
  /** Gets the compiled interfaces. */
  readonly directory: string;
  /** In Ninja's dyndep format. */
  readonly order: string;
  /** What the target offers to others, and the same lists of the targets that it links. */
  readonly moduleList: string;
  readonly linkedModuleLists: readonly string[];
  /** Imported targets that it links, and whose modules import the standard library's. */
  readonly importedProviders: readonly string[];
  /** Holds the `ModuleListing`s of a target that has modules. */
  readonly listings?: string | undefined;
}

/** A file that is written once the names of a target's public modules are known. */
export interface ModuleListing {
  readonly path: string;
  readonly before: string;
  /** The text for the module of each source, with `listingSlots` to fill in. */
  readonly entries: readonly (readonly [source: string, text: string])[];
  readonly separator: string;
  readonly after: string;
}

/** `file` is the name of the compiled interface. */
export const listingSlots = { name: '<MODULE_NAME>', file: '<MODULE_FILE>', isInterface: '<MODULE_IS_INTERFACE>' };

const moduleListOf = (resolved: ResolvedTarget): string => `${intermediateDirectoryOf(resolved)}/CXX.modules`;
const orderFileOf = (resolved: ResolvedTarget): string => `${intermediateDirectoryOf(resolved)}/CXX.dd`;
const listingsFileOf = (resolved: ResolvedTarget): string => `${intermediateDirectoryOf(resolved)}/CXX.listings`;
const listingsOf = memoize(() => new Map<string, ModuleListing>());

/** Call it after the target is planned, and before the support files are written. */
export function requestListing(resolved: ResolvedTarget, listing: ModuleListing): void {
  const listings = listingsOf(resolved).set(listing.path, listing);
  resolved.planner.supportFiles.set(listingsFileOf(resolved), JSON.stringify([...listings.values()]));
}

/** `scanSettings` runs the scanner, with the flags that the step has. */
export function withScan(
  resolved: ResolvedTarget,
  step: CompileStep,
  scanSettings: CompileStep['settings'],
): CompileStep {
  const { object, extraInputs } = step;
  return {
    ...step,
    extraInputs: [...extraInputs, object + MAP_ENDING],
    order: orderFileOf(resolved),
    scan: { ...step, object: object + SCAN_ENDING, settings: scanSettings, extraOutputs: [] },
  };
}

const hasAnyModules = memoizeShared(({ project }: Planner): boolean => {
  return project.directories.some(({ targets }) => targets.some((target) => moduleSetsOf(target).length > 0));
});

function providersFor(resolved: ResolvedTarget): ResolvedTarget[] {
  if (!hasAnyModules(resolved.planner)) return [];
  return moduleProvidersOf(resolved, ['compile', 'link'], (library) => moduleSourcesOf(library).size > 0);
}

/** The target that compiles a provider's modules before `user`. */
function compilerOf(provider: ResolvedTarget, user: ResolvedTarget): ResolvedTarget | undefined {
  if (!provider.target.isImported) return provider.target.isCompiled ? provider : undefined;
  const builder = moduleBuilderOf(provider.target);
  return user.target.dependencies.some(({ value }) => value === builder?.name) ? user.peer(builder!) : undefined;
}

export function moduleOrderingOf(resolved: ResolvedTarget, compiles: readonly CompileStep[]): CommandStep | undefined {
  const scanned = compiles.filter(({ scan }) => scan);
  if (scanned.length === 0) return undefined;
  const { target, variables, planner } = resolved;
  const providers = providersFor(resolved);
  const directory = intermediateDirectoryOf(resolved);
  const ordering: ModuleOrdering = {
    target: target.name,
    sources: scanned.map(({ source, object }) => ({
      path: source,
      object: resolved.commandPath(object),
      visibility: moduleSourcesOf(resolved).get(source)?.visibility,
    })),
    format: variables.text('CMAKE_CXX_MODULE_MAP_FORMAT'),
    directory: resolved.commandPath(directory),
    order: orderFileOf(resolved),
    moduleList: moduleListOf(resolved),
    linkedModuleLists: providers.flatMap((each) => compilerOf(each, resolved) ?? []).map(moduleListOf),
    importedProviders: providers.flatMap((each) =>
      each.target.isImported && each.properties.isOn('CXX_MODULE_STD') ? each.target.name : [],
    ),
    listings: moduleSetsOf(target).length > 0 ? listingsFileOf(resolved) : undefined,
  };
  const instructions = `${directory}/CXX.json`;
  planner.supportFiles.set(instructions, JSON.stringify(ordering));
  const listings = ordering.listings === undefined ? [] : [ordering.listings];
  for (const path of listings) planner.supportFiles.set(path, '[]');
  return {
    ...plainStep,
    outputs: [ordering.order, ordering.moduleList, ...scanned.map(({ object }) => object + MAP_ENDING)],
    inputs: [...scanned.map(({ scan }) => scan!.object), instructions, ...listings, ...ordering.linkedModuleLists],
    commands: [
      `${toolPlaceholder(resolved, 'CMAKE_COMMAND', 'COMPILE')} -E order_modules ${resolved.shellPath(instructions)}`,
    ],
    description: `Ordering the C++ modules of ${target.name}`,
  };
}
