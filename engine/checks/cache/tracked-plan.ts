// A plan in which every command is understood, with the key under which its answer is kept.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import { nameOf } from '../../host/paths.ts';
import type { CheckPlan, Step } from '../try-compile/check-plan.ts';
import { DriverCommand, wordsOf } from './driver-command.ts';
import type { DriverProfile, DriverProfiles } from './driver-profile.ts';
import { digestOf } from './fingerprints.ts';
import { refuse } from './refusal.ts';
import { relevantVariables, requireTrackedEnvironment } from './relevant-environment.ts';
import type { TreeName } from './tree-name.ts';
import { isNativeProgram } from './wrappers.ts';

export interface DriverStep {
  readonly command: DriverCommand;
  readonly driver: DriverProfile;
}

export interface TrackedPlan {
  readonly plan: CheckPlan;
  readonly environment: Environment;
  readonly key: string;
  /** For each step of the plan. Those that make an archive have no driver. */
  readonly drivers: readonly (DriverStep | undefined)[];
  readonly archivers: readonly string[];
}

export interface Tracker {
  readonly host: Host;
  readonly tree: TreeName;
  readonly drivers: DriverProfiles;
}

const archiver = /(?:^|-)(?:ar|ranlib)(?:-[\d.]+)?$/;
/** With these, a source can tell which build tree it is in. */
const ownPath = /FILE__|__builtin_FILE|source_location/;

/** The program of a step that makes an archive of the check's own files. Removing the old archive takes none. */
function archiverOf(host: Host, { command }: Step): string[] {
  const [program = '', ...args] = wordsOf(command);
  const isOwn = args.every((word) => !/^[/@]|\.\.|=/.test(word));
  if (isOwn && (program === 'rm' || program === ':')) return [];
  if (isOwn && archiver.test(nameOf(program)) && isNativeProgram(host, program)) return [program];
  return refuse(`it runs ${program}, which is not known`);
}

function sourceOf({ files }: Host, plan: CheckPlan, { source }: Step): string {
  if (source === undefined) return '';
  if (source in plan.files) return plan.files[source]!;
  const isReadable = files.stat(source)?.kind === 'file' && files.canAccess(source, 'read');
  return isReadable ? files.read(source) : refuse(`its source ${source} is no readable file`);
}

/**
 * Other build trees may share an answer, so the tree's name is left out of the source's path and of include folders.
 * The inputs show whether those lead to the same text. In any other word, such as a definition, the name counts.
 */
function keyWords(tree: TreeName, step: Step): string[] {
  return wordsOf(step.command).map((word, at, words) => {
    const isIncludeFolder = /^-(?:I|isystem)\//.test(word) || /^-(?:I|isystem)$/.test(words[at - 1] ?? '');
    return word === step.source || isIncludeFolder ? tree.hide(word) : word;
  });
}

export function trackPlan(tracker: Tracker, plan: CheckPlan, environment: Environment, mayWait: boolean): TrackedPlan {
  const { host, tree } = tracker;
  if (host.paths.windows) refuse('compilers on Windows are not tracked');
  requireTrackedEnvironment(environment);
  const drivers = plan.steps.map(({ command: line, language, links }): DriverStep | undefined => {
    if (language === undefined) return undefined;
    if (language !== 'C' && language !== 'CXX') refuse(`the language ${language} is not tracked`);
    if (/ [-/]nologo\b/.test(line)) refuse("compilers in MSVC's style are not tracked");
    const command = new DriverCommand(line);
    const driver = tracker.drivers.of(command, language, environment, mayWait);
    if (links && !driver.linkerReport)
      refuse('the linker is none of GNU ld, gold and lld, or cannot list what it reads');
    return { command, driver };
  });
  const archivers = plan.steps.flatMap((step) => (step.language === undefined ? archiverOf(host, step) : []));
  const texts = [...plan.steps.map((step) => sourceOf(host, plan, step)), ...Object.values(plan.files)];
  const commands = plan.steps.map((step) => keyWords(tree, step));
  const names = [plan.artifact ?? '', ...Object.keys(plan.files)].map((path) => tree.hide(path));
  const knowsItsPath = [...texts, ...commands.flat()].some((text) => ownPath.test(text));
  const parts = [relevantVariables(environment), commands, names, texts, knowsItsPath && tree.path];
  return { plan, environment, drivers, archivers, key: digestOf(JSON.stringify(parts)) };
}
