// The ways out of a failed configure. One traced dry run meets the errors again, and further ones try the options.
import { FatalError } from '../../language/errors.ts';
import { lostBuildTool } from '../../toolchain/languages/build-tool.ts';
import type { AdviceAnswer, Failure, Questions } from '../answers.ts';
import { requireConfigured, type Tree } from '../dry-run/dry-run.ts';
import { Candidates } from './candidates.ts';
import { ChangeSearch } from './changes.ts';
import { inSourceRemedy } from './in-source.ts';
import { locationsFor, testedPaths } from './locations.ts';
import { lostPaths, suspectChoices } from './own-choices.ts';
import { suggestionsIn } from './suggestions.ts';
import { causesOf, Trace } from './trace.ts';
import { Trials } from './trials.ts';
import { WatchedRun, type Incident } from './watched-run.ts';

/** Later errors mostly follow from the first ones. */
const MOST_FAILURES = 10;

function adviseOn(tree: Tree, incident: Incident, present: WatchedRun, trace: Trace, trials: Trials): Failure {
  const { engine, sites } = present.run;
  const { message, origin, position } = incident;
  const causes = causesOf(incident.step);
  const remedy = incident.remedy ?? inSourceRemedy(engine, message, causes);
  // The remedy for a lost build tool takes that choice back already.
  const suspects = remedy?.kind === 'findBuildTool' ? [] : suspectChoices(tree, incident);
  const suggested = suggestionsIn(message, engine.cache);
  if (remedy?.kind === 'define') suggested.changes.push([{ name: remedy.name, type: 'STRING', value: remedy.value }]);
  const search = new ChangeSearch(present, trials, incident);
  const changes = search.run(new Candidates(engine, trace, position), causes, suggested.changes, suspects);
  // The standard modules try many names for a compiler or a build tool, and none of their entries is the way to name one.
  const traced = remedy ? [] : [...locationsFor(engine, incident), ...testedPaths(engine, causes)];
  const locations = [...suggested.locations, ...traced, ...lostPaths(engine, suspects, message)].filter(
    ({ name }, index, all) => all.findIndex((other) => other.name === name) === index,
  );
  return { message, site: sites.of(origin), remedy, changes, locations };
}

export function advise(tree: Tree, { sourceDirectory, generator }: Questions['advice']): AdviceAnswer {
  requireConfigured(tree);
  const trace = new Trace();
  let present: WatchedRun;
  try {
    present = new WatchedRun(tree, { trace, request: { sourceDirectory, generator } });
  } catch (error) {
    if (!(error instanceof FatalError) || !error.remedy) throw error;
    // The tree itself is at fault, so no line of the project has run.
    return { failures: [{ message: error.message, remedy: error.remedy, changes: [], locations: [] }], warnings: [] };
  }
  const { incidents, run } = present;
  const trials = new Trials(tree, present);
  const errors = incidents.filter(({ kind }) => kind !== 'omission');
  const omissions = incidents.filter(({ kind }) => kind === 'omission');
  // A tree that was never generated has failed somewhere. If the dry run has not, it was at something left out.
  const wasGenerated = tree.host.files.isFile(`${tree.buildDirectory}/cmake_install.cmake`);
  const failures = (errors.length > 0 || wasGenerated ? errors : omissions).slice(0, MOST_FAILURES);
  const advised = failures.map((incident) => adviseOn(tree, incident, present, trace, trials));
  // Make is not missed until the build.
  const lost = lostBuildTool(tree.host, run.engine.cache.entry('CMAKE_MAKE_PROGRAM')?.value ?? '');
  if (lost && advised.length === 0) advised.push({ ...lost, changes: [], locations: [] });
  return {
    failures: advised,
    warnings: omissions
      .filter((omission) => !failures.includes(omission))
      .map(({ message, origin }) => ({ text: message, site: run.sites.of(origin) })),
  };
}
