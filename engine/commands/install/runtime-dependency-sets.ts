// install(RUNTIME_DEPENDENCY_SET), and the sets that it reads.
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { RuntimeDependenciesRule } from '../../model/install-rules.ts';
import type { Target } from '../../model/target.ts';
import { ArtifactOptions, groupKeywords, splitGroups } from './artifact-options.ts';
import { addRule, placementOf, refuseUnparsed } from './placement.ts';

type Filters = RuntimeDependenciesRule['filters'];

const kinds = ['LIBRARY', 'RUNTIME', 'FRAMEWORK'];
const filterKeyword = /^(?:DIRECTORIES|(?:PRE|POST)_(?:IN|EX)CLUDE_REGEXES|POST_(?:IN|EX)CLUDE_FILES)$/;
const signature = new Signature({ ...groupKeywords, RUNTIME_DEPENDENCY_SET: 'value' });

function checkPlatform({ variables }: Engine): string {
  const system = variables.text('CMAKE_HOST_SYSTEM_NAME');
  if (['Linux', 'Windows', 'Darwin'].includes(system)) return system;
  throw new CommandError(`Runtime dependencies cannot be collected on "${system}".`);
}

export function runtimeDependencySet(engine: Engine, name: string): Target[] {
  checkPlatform(engine);
  const sets = engine.project.runtimeDependencySets;
  return sets.get(name) ?? sets.set(name, []).get(name)!;
}

/** Takes the filters out of `words`. */
export function readFilters(words: readonly string[]): { filters: Filters; rest: string[] } {
  const filters: [string, string[]][] = [];
  const rest: string[] = [];
  let current = rest;
  for (const word of words) {
    if (filterKeyword.test(word)) filters.push([word, (current = [])]);
    else (current = kinds.includes(word) || signature.isKeyword(word) ? rest : current).push(word);
  }
  return { filters, rest };
}

export function addRuntimeDependencies(
  engine: Engine,
  targets: Target[],
  filters: Filters,
  options: ArtifactOptions,
): void {
  const system = checkPlatform(engine);
  const rule = { kind: 'runtimeDependencies', targets, filters } as const;
  const placement = options.placement(system === 'Windows' ? 'RUNTIME' : 'LIBRARY');
  addRule(engine, { ...placement, ...rule, selection: system === 'Darwin' ? 'libraries' : 'all' });
  if (system !== 'Darwin') return;
  // Frameworks have no usual place, and go to the top of the prefix.
  const frameworks = placementOf(engine, options.of('FRAMEWORK'), options.of('FRAMEWORK').DESTINATION ?? '');
  addRule(engine, { ...frameworks, ...rule, selection: 'frameworks' });
}

export function installRuntimeDependencySet(engine: Engine, args: string[]): void {
  const { filters, rest } = readFilters(args);
  const [words, groups] = splitGroups(rest, kinds);
  const general = signature.parse(words);
  refuseUnparsed(general);
  if (!general.RUNTIME_DEPENDENCY_SET) throw new CommandError('RUNTIME_DEPENDENCY_SET needs the name of a set.');
  const targets = runtimeDependencySet(engine, general.RUNTIME_DEPENDENCY_SET);
  addRuntimeDependencies(engine, targets, filters, new ArtifactOptions(engine, general, groups));
}
