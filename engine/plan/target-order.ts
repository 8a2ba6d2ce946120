// Which targets must be built before which.
import type { Target } from '../model/target.ts';
import type { CustomStep } from './build-plan.ts';
import { ownersOfLinkedObjects } from './compile/module-providers.ts';
import { actionOf, buildEventsOf, generatedInputsOf } from './custom/steps.ts';
import { stronglyConnectedComponents } from './graphs.ts';
import { linkedLibrariesOf } from './link/order.ts';
import { memoize } from './memoize.ts';
import { reachesOf } from './resolve/closure.ts';
import { consumerOf, hasSharedInterface, linkImplementation, linkInterface } from './resolve/link-items.ts';
import { moduleSetsOf } from './resolve/module-sources.ts';
import { headerDonorOf } from './resolve/precompiled-headers.ts';
import { sourcesOf } from './resolve/sources.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { affects, optimizesDependencies } from './side-effects.ts';

/** An interface library takes part in the build only when it has a list of sources, even an empty one. */
export function isBuilt(target: Target): boolean {
  if (target.isImported) return false;
  return target.type !== 'INTERFACE_LIBRARY' || target.properties.has('SOURCES') || target.fileSets.size > 0;
}

/** From add_dependencies(). */
function statedDependencies(resolved: ResolvedTarget): Target[] {
  const { target } = resolved;
  return target.dependencies.flatMap(({ value, origin }) => {
    const found = target.directory.findTarget(value);
    if (!found) resolved.error(`"${target.name}" depends on "${value}", which is not a target.`, origin);
    return found ?? [];
  });
}

/** Replaces each target that is not built by those that it depends on. */
function builtStandIns(resolved: ResolvedTarget, targets: Iterable<Target>, keepsItself = false): Target[] {
  const all = new Set(targets);
  for (const target of all)
    if (!isBuilt(target)) for (const next of statedDependencies(resolved.peer(target))) all.add(next);
  return [...all].filter((target) => isBuilt(target) && (keepsItself || target !== resolved.target));
}

const ownLibrariesOf = memoize((resolved) => {
  const libraries = new Set<ResolvedTarget>();
  for (const { target } of linkImplementation(consumerOf(resolved, 'link'))) if (target) libraries.add(target);
  return libraries;
});

function waitsFor(library: ResolvedTarget, other: ResolvedTarget): boolean {
  return library.target.isCompiled && ownLibrariesOf(library).has(other) && !optimizesDependencies(library);
}

/** Whether waiting for the library means waiting for everything that it passes on, as is usual. */
const coversItsInterface = memoize(
  (library): boolean => {
    const items = linkInterface(library, consumerOf(library, 'link'));
    const isCovered = (next: ResolvedTarget): boolean => waitsFor(library, next) && coversItsInterface(next);
    return hasSharedInterface(library, 'link') && items.every(({ target }) => !target || isCovered(target));
  },
  () => false,
);

/** The libraries that it links, leaving out those that another of them has to wait for anyway. */
function linkedDependencies(resolved: ResolvedTarget): Target[] {
  if (!resolved.target.isCompiled) return [];
  const own = [...ownLibrariesOf(resolved)];
  if (own.every(coversItsInterface))
    return builtStandIns(
      resolved,
      own.map(({ target }) => target),
    );
  const needed: Target[] = [];
  for (const [library, { from }] of reachesOf(resolved, 'link')) {
    if (from === resolved || !waitsFor(from, library)) needed.push(library.target);
  }
  return builtStandIns(resolved, needed);
}

/** Those whose $<TARGET_OBJECTS> it names as libraries. */
function linkedObjectLibraries(resolved: ResolvedTarget): Target[] {
  const { target, planner } = resolved;
  if (!target.isCompiled) return [];
  // One that is not linked needs no objects, but its sources may use their modules.
  if (!target.hasArtifact || target.type === 'STATIC_LIBRARY')
    return ownersOfLinkedObjects(resolved).filter(
      (owner) => moduleSetsOf(owner).length > 0 || planner.project.languages.has('Fortran'),
    );
  return ownersOfLinkedObjects(
    resolved,
    linkedLibrariesOf(resolved).map(({ item }) => item),
  );
}

function commandsOf(resolved: ResolvedTarget): Pick<CustomStep, 'usedTargets' | 'commandTargets'>[] {
  const action = actionOf(resolved);
  const events = buildEventsOf(resolved, ['PRE_BUILD', 'PRE_LINK', 'POST_BUILD']);
  return [...generatedInputsOf(resolved).steps, ...(action ? [action] : []), events];
}

/** In a cross-configuration, the targets that must be built first in the build file's own configuration. */
export function commandDependenciesOf(resolved: ResolvedTarget): Target[] {
  const used = commandsOf(resolved).flatMap(({ commandTargets = [] }) => commandTargets);
  return builtStandIns(resolved, used, true);
}

/** Those that cannot be dropped to break a cycle. */
function firmDependencies(resolved: ResolvedTarget): Target[] {
  return builtStandIns(resolved, [
    ...statedDependencies(resolved),
    ...commandsOf(resolved).flatMap(({ usedTargets }) => usedTargets),
    ...generatedInputsOf(resolved).producingTargets,
    ...sourcesOf(resolved).objectLibraries,
    ...linkedObjectLibraries(resolved),
    headerDonorOf(resolved).target,
  ]);
}

function reportCycle(members: readonly ResolvedTarget[], cause: string): void {
  const names = members.map(({ target }) => `  "${target.name}" (${target.type})`).join('\n');
  members[0]!.planner.reporter.errorOnce(`These targets depend on each other in a circle:\n${names}\n${cause}`);
}

type Edges = readonly (readonly number[])[];

function checkCycles(targets: readonly ResolvedTarget[], components: Edges, firm: Edges): void {
  const cyclesAmong = (groups: Edges): ResolvedTarget[][] =>
    groups.filter((members) => members.length > 1).map((members) => members.map((member) => targets[member]!));
  const cycles = cyclesAmong(components);
  if (cycles.length === 0) return;
  if (targets[0]!.planner.project.properties.isOn('GLOBAL_DEPENDS_NO_CYCLES'))
    return reportCycle(cycles[0]!, 'GLOBAL_DEPENDS_NO_CYCLES forbids that.');
  const mixed = cycles.filter((cycle) => cycle.some(({ target }) => target.type !== 'STATIC_LIBRARY'));
  for (const cycle of mixed) reportCycle(cycle, 'Only static libraries may.');
  const [firmCycle] = mixed.length > 0 ? [] : cyclesAmong(stronglyConnectedComponents(firm).components);
  if (firmCycle)
    reportCycle(firmCycle, 'Static libraries may link in a circle, but add_dependencies() must not close one.');
}

/** Applies OPTIMIZE_DEPENDENCIES: of all that such a target reaches, it keeps what has side effects. */
function optimized(targets: readonly ResolvedTarget[], edges: Edges, firm: Edges): Edges {
  return targets.map((resolved, index) => {
    if (!optimizesDependencies(resolved)) return edges[index]!;
    const reached = new Set(edges[index]);
    for (const node of reached) for (const next of edges[node]!) reached.add(next);
    return [...firm[index]!, ...[...reached].filter((node) => affects(targets[node]!, resolved))];
  });
}

/** For GLOBAL_DEPENDS_DEBUG_MODE. */
export function describeOrder(order: ReadonlyMap<Target, readonly Target[]>): string {
  const lines = [...order].map(
    ([{ name }, earlier]) => `  ${name}: ${earlier.map((each) => each.name).join(', ') || 'nothing'}\n`,
  );
  return `Each target waits for:\n${lines.join('')}`;
}

/** Static libraries may link each other in a circle; then none waits for another, and their users wait for all. */
export function orderTargets(targets: readonly ResolvedTarget[]): Map<Target, Target[]> {
  const numbers = new Map(targets.map(({ target }, index) => [target, index]));
  const numbered = (list: readonly Target[]): number[] =>
    list.map((target) => numbers.get(target)).filter((number) => number !== undefined);
  const firm = targets.map((resolved) => numbered(firmDependencies(resolved)));
  const declared = targets.map((resolved, index) => [...numbered(linkedDependencies(resolved)), ...firm[index]!]);
  const asDeclared = stronglyConnectedComponents(declared);
  checkCycles(targets, asDeclared.components, firm);

  const edges = targets.some(optimizesDependencies) ? optimized(targets, declared, firm) : declared;
  const { components, componentOf } = edges === declared ? asDeclared : stronglyConnectedComponents(edges);
  const order = new Map<Target, Target[]>();
  components.forEach((members, component) => {
    const outer = new Set<number>();
    for (const member of members) for (const other of edges[member]!) outer.add(componentOf[other]!);
    outer.delete(component);
    const shared: number[] = [];
    for (const other of outer) for (const member of components[other]!) shared.push(member);
    for (const member of members) {
      const inner = firm[member]!.filter((other) => componentOf[other] === component);
      order.set(
        targets[member]!.target,
        [...shared, ...inner].map((other) => targets[other]!.target),
      );
    }
  });
  return order;
}
