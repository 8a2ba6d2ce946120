// A compiled module interface suits only the compiler and flags that made it, so a package brings the sources of its
// modules. Each imported target that has some gets a builder: an object library that compiles them for their
// interfaces, and whose objects nothing links.
import { hashOf } from '../../language/hashes.ts';
import { unique } from '../../language/lists.ts';
import type { Target } from '../../model/target.ts';
import { moduleProvidersOf } from '../compile/module-providers.ts';
import { addImpliedTarget } from '../implied-targets.ts';
import type { Planner } from '../planner.ts';
import { reachesOf } from '../resolve/closure.ts';
import { isScanned, moduleSetsOf } from '../resolve/module-sources.ts';
import { sourcesOf } from '../resolve/sources.ts';
import { standardOf } from '../resolve/standards.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

/** Each is an IMPORTED_CXX_MODULES_<name> property, with the value that the exported target had as <name>. */
export const moduleSettings = [
  'COMPILE_DEFINITIONS',
  'COMPILE_FEATURES',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'LINK_LIBRARIES',
];

/** A builder takes these from the imported target, else from its users if they agree. */
const sharedProperties = [
  'CXX_EXTENSIONS',
  'CXX_COMPILER_LAUNCHER',
  'EXPORT_COMPILE_COMMANDS',
  'MSVC_RUNTIME_LIBRARY',
  'OSX_ARCHITECTURES',
];

function hasImportedModules(target: Target): boolean {
  return target.isImported && target.fileSets.size > 0 && moduleSetsOf(target).length > 0;
}

/** A package that several directories have imported gets one builder. */
function builderName(imported: Target): string {
  const files = moduleSetsOf(imported).flatMap((set) => set.files.map(({ value }) => value));
  return `${imported.name.replace(/[^\w.+-]/g, '_')}@modules_${hashOf('MD5', files.join(';')).slice(0, 8)}`;
}

export function moduleBuilderOf(imported: Target): Target | undefined {
  return imported.directory.project.targets.get(builderName(imported));
}

function addBuilder(imported: Target): Target {
  const builder = addImpliedTarget(imported.directory, builderName(imported), 'OBJECT_LIBRARY', imported);
  const { properties } = builder;
  for (const set of moduleSetsOf(imported)) builder.fileSets.set(set.name, { ...set, visibility: 'PUBLIC' });
  for (const name of moduleSettings)
    for (const { value, origin } of imported.properties.items(`IMPORTED_CXX_MODULES_${name}`))
      properties.append(name, value, origin);
  properties.append('LINK_LIBRARIES', imported.name, imported.origin);
  properties.set('POSITION_INDEPENDENT_CODE', imported.properties.get('POSITION_INDEPENDENT_CODE'));
  return builder;
}

/** Compilers refuse an interface of another dialect. The package's own features may still raise the standard. */
function suitToUsers({ properties }: Target, imported: Target, users: readonly ResolvedTarget[]): void {
  const standards = users.map((user) => standardOf(user, 'CXX') ?? '');
  properties.set('CXX_STANDARD', standards.map((level) => (level.startsWith('2') ? level : '20')).sort()[0]);
  for (const name of sharedProperties) {
    const values = unique(users.map((user) => user.properties.get(name) ?? ''));
    properties.set(name, imported.properties.get(name) ?? ((values.length === 1 && values[0]) || undefined));
  }
}

/** Those that a builder can compile, which excludes any that import the standard library's. */
function importedProvidersOf(user: ResolvedTarget): ResolvedTarget[] {
  return moduleProvidersOf(
    user,
    ['compile', 'link'],
    ({ target, properties }) => hasImportedModules(target) && !properties.isOn('CXX_MODULE_STD'),
  );
}

function waitFor(user: Target, { name }: Target): void {
  if (!user.dependencies.some(({ value }) => value === name))
    user.dependencies.push({ value: name, origin: undefined });
}

class Builders {
  readonly all = new Map<Target, { readonly imported: Target; readonly users: Set<ResolvedTarget> }>();

  /** Makes `waiter` wait for the builders that it needs, on behalf of `user`. `own` is what a builder stands for. */
  serve(user: ResolvedTarget, waiter: ResolvedTarget, own?: ResolvedTarget): void {
    for (const provider of importedProvidersOf(waiter)) {
      // Of two libraries that link each other, neither can come first.
      if (own && (provider === own || reachesOf(provider, 'link').has(own))) continue;
      const builder = moduleBuilderOf(provider.target) ?? addBuilder(provider.target);
      if (!this.all.has(builder)) this.all.set(builder, { imported: provider.target, users: new Set() });
      const { imported, users } = this.all.get(builder)!;
      waitFor(waiter.target, builder);
      if (users.size < users.add(user).size) this.serve(user, user.peer(builder), user.peer(imported));
    }
  }
}

/** Changes the project, so what `planner` has worked out is void afterwards. False when there was nothing to add. */
export function addModuleBuilders(planner: Planner): boolean {
  const { directories, configurations } = planner.project;
  if (!directories.some(({ targets }) => targets.some(hasImportedModules))) return false;
  const builders = new Builders();
  for (const target of directories.flatMap(({ targets }) => targets.filter(({ isCompiled }) => isCompiled))) {
    for (const user of configurations.map((config) => planner.resolve(target, config)))
      if (sourcesOf(user).all.some((source) => isScanned(user, source))) builders.serve(user, user);
  }
  for (const [builder, { imported, users }] of builders.all) suitToUsers(builder, imported, [...users]);
  return builders.all.size > 0;
}
