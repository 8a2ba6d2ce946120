// The project's targets: their graph, and the resolved settings of one.
import { lowerCase } from '../host/bytes.ts';
import { FatalError } from '../language/errors.ts';
import type { Target } from '../model/target.ts';
import { sourcesOf } from '../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../plan/resolved-target.ts';
import type { GraphAnswer, Link, LinkKind, Questions, TargetAnswer, TargetNode } from './answers.ts';
import type { DryRun } from './dry-run/dry-run.ts';
import { linkKindsOf } from './links.ts';
import { nearestNames } from './nearest.ts';
import { explainFlags, planOf } from './why/flags.ts';

/** With the aliases, and the imported targets of every directory. */
export function targetsByName({ engine: { project } }: DryRun): Map<string, Target> {
  const local = project.directories.flatMap(({ targets }) => targets.map((target) => [target.name, target] as const));
  return new Map([...local, ...project.aliases, ...project.targets]);
}

export function targetNamed(run: DryRun, name: string): Target {
  const targets = targetsByName(run);
  const target = targets.get(name);
  if (target) return target;
  const nearest = nearestNames(name, targets.keys());
  throw new FatalError(`There is no target "${name}".${nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : ''}`);
}

export function configurationNamed({ engine }: DryRun, name: string | undefined): string {
  const { configurations } = engine.project;
  const found = name ? configurations.find((each) => lowerCase(each) === lowerCase(name)) : configurations[0];
  if (found !== undefined) return found;
  const listed = configurations.map((each) => `"${each}"`).join(', ');
  throw new FatalError(`This tree has no configuration "${name}". It has ${listed}.`);
}

function nodeOf({ target: { name, type, isImported, directory }, planner }: ResolvedTarget): TargetNode {
  const relative = planner.host.paths.relative(planner.project.sourceDirectory, directory.sourceDirectory);
  return { name, type, isImported, directory: relative };
}

function dependenciesOf(resolved: ResolvedTarget): Map<ResolvedTarget, LinkKind> {
  const { dependencies, directory } = resolved.target;
  const awaited = dependencies.flatMap(({ value }) => directory.findTarget(value) ?? []);
  return new Map([...awaited.map((other) => [resolved.peer(other), 'order'] as const), ...linkKindsOf(resolved)]);
}

/** An imported target is in it only when something links to it. */
export function targetGraph(run: DryRun, { configuration }: Questions['graph']): GraphAnswer {
  const { planner } = run.requireSystem();
  const config = configurationNamed(run, configuration);
  const own = planner.project.directories.flatMap(({ targets }) => targets.filter(({ isImported }) => !isImported));
  const reached = new Map(own.map((target) => [target.name, planner.resolve(target, config)]));
  const links: Link[] = [];
  for (const [from, resolved] of reached) {
    for (const [other, kind] of dependenciesOf(resolved)) {
      if (!reached.has(other.target.name)) reached.set(other.target.name, other);
      links.push({ from, to: other.target.name, kind });
    }
  }
  const { configurations, languages } = planner.project;
  const targets = [...reached.values()].map(nodeOf);
  return { configurations, languages: [...languages], targets, links, warnings: run.warnings };
}

export function describeTarget(run: DryRun, { name, configuration }: Questions['target']): TargetAnswer {
  const system = run.requireSystem();
  const target = targetNamed(run, name);
  const resolved = system.planner.resolve(target, configurationNamed(run, configuration));
  return {
    ...nodeOf(resolved),
    site: run.sites.of(target.origin),
    file: target.hasArtifact ? system.planner.artifacts(target, resolved.config).main.path : undefined,
    sources: planOf(system, resolved) ? sourcesOf(resolved).all.map(({ path }) => path) : [],
    flags: explainFlags(run, resolved),
  };
}
