// Runs the steps of a dashboard that -D, -M and -T name, on a tree that is configured already.
import type { EngineListener } from '../../language/diagnostics.ts';
import { writeNotes } from '../../testing/dashboard/attachments.ts';
import { build, configure } from '../../testing/dashboard/building.ts';
import { measureCoverage } from '../../testing/dashboard/coverage.ts';
import {
  Dashboard,
  newTag,
  readTag,
  writeTag,
  type Say,
  type Tag,
  type Tree,
} from '../../testing/dashboard/dashboard.ts';
import { MemoryCheck } from '../../testing/dashboard/memory-check.ts';
import { failureBits, steps, type Step } from '../../testing/dashboard/parts.ts';
import { allParts, submit } from '../../testing/dashboard/submit.ts';
import { writeTestXml } from '../../testing/dashboard/test-xml.ts';
import { update } from '../../testing/dashboard/update.ts';
import type { Suite } from '../../testing/suite.ts';
import type { TestChoices } from '../test-choices.ts';
import { TESTS_FAILED, type TestPurpose } from '../test-session.ts';
import { loadSuite } from '../testing.ts';

export interface DashboardFrontEnd {
  readonly listener: EngineListener;
  readonly say: Say;
  /** Returns ctest's exit code, or that of a signal which ended the run. */
  runTests(suite: Suite, purpose: TestPurpose): Promise<number>;
}

/** Without Start, a step joins the dashboard that was started today. */
function chooseTag({ host, dashboard }: TestChoices, tree: Tree): Tag {
  const latest = dashboard.steps.has('Start') ? undefined : readTag(host, tree.directory, 'Experimental');
  if (latest && dashboard.isScripted) return latest;
  const fresh = newTag(host, tree, dashboard.model ?? latest?.model ?? 'Experimental', dashboard.group);
  const dayOf = ({ name }: Tag): string => name.split('-')[0]!;
  if (latest && latest.model === fresh.model && dayOf(latest) === dayOf(fresh)) return latest;
  writeTag(host, tree.directory, fresh);
  return fresh;
}

function purposeOf(step: 'Test' | 'MemCheck', dashboard: Dashboard): TestPurpose {
  const isBrief = dashboard.isQuiet;
  if (step === 'Test') {
    return { step, isBrief, conclude: (results, startedMs) => writeTestXml(dashboard, 'Test', results, startedMs) };
  }
  const check = new MemoryCheck(dashboard);
  return { step, isBrief, wrap: check.wrap, conclude: (results, startedMs) => check.conclude(results, startedMs) };
}

function succeeds(step: Step, dashboard: Dashboard, choices: TestChoices['dashboard']): boolean {
  if (step === 'Configure') return configure(dashboard) === 0;
  if (step === 'Build') return build(dashboard).exitCode === 0;
  if (step === 'Coverage') return measureCoverage(dashboard);
  if (step === 'Start') dashboard.introduce();
  else writeNotes(dashboard, choices.notes);
  if (step !== 'Submit') return true;
  return submit(dashboard, { parts: allParts, files: choices.extraFiles, headers: choices.headers }).hasSucceeded;
}

/** A step that fails does not keep the others from running, since the server is to hear of it. Returns the exit code. */
export async function runDashboard(
  choices: TestChoices,
  directory: string,
  frontEnd: DashboardFrontEnd,
): Promise<number> {
  const { host, configuration = '' } = choices;
  let tag: Tag | undefined;
  let code = 0;
  for (const step of steps.filter((each) => choices.dashboard.steps.has(each))) {
    // Configuring and building change the settings and the tests.
    const loaded = loadSuite(host, frontEnd.listener, directory, configuration);
    if (!loaded) return code | TESTS_FAILED;
    const suite = choices.appliedTo(loaded);
    tag ??= chooseTag(choices, suite);
    const settings = { ...suite.settings, ShowsOutput: choices.dashboard.showsOutput ? 'true' : undefined };
    const dashboard = new Dashboard(host, { ...suite, settings }, tag, frontEnd.say);
    if (step === 'Update') {
      const count = update(dashboard);
      if (count < 0) code |= failureBits.Update;
      if (count <= 0 && choices.dashboard.needsChanges) return code;
    } else if (step === 'Test' || step === 'MemCheck') {
      const outcome = await frontEnd.runTests(suite, purposeOf(step, dashboard));
      if (choices.dashboard.isScripted || (outcome !== 0 && outcome !== TESTS_FAILED)) return outcome;
      if (outcome !== 0) code |= failureBits[step];
    } else if (!succeeds(step, dashboard, choices.dashboard)) code |= failureBits[step];
  }
  return code;
}
