// A plan in which every command is understood, with the key under which its answer is kept.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import { nameOf } from '../../host/paths.ts';
import type { CheckPlan, Step } from '../try-compile/check-plan.ts';
import { plainWordsOf } from '../try-compile/plain-command.ts';
import { driverCommandOf, type DriverCommand } from './driver-command.ts';
import type { DriverProfile, DriverProfiles } from './driver-profile.ts';
import { digestOf } from './fingerprints.ts';
import { isLibrarian, librarianStep, linkStep, requireNoOptionVariables } from './msvc/link-step.ts';
import { refuse } from './refusal.ts';
import { relevantVariables, requireTrackedEnvironment } from './relevant-environment.ts';
import type { TreeName } from './tree-name.ts';
import type { Launch, Launches } from './wrappers/launch.ts';

/** A step that runs a compiler's driver. Its words and its environment are those behind the scripts that are understood. */
export interface DriverStep {
  readonly kind: 'driver';
  readonly words: readonly string[];
  readonly environment: Environment;
  readonly command: DriverCommand;
  readonly driver: DriverProfile;
}

/** A step whose inputs follow from its words: an archiver, or a linker in MSVC's style. */
export interface ToolStep {
  readonly kind: 'tool';
  readonly words: readonly string[];
  readonly files: readonly string[];
  /** All files in these are parts of the tools. */
  readonly folders: readonly string[];
  readonly libraryFolders: readonly string[];
}

export interface TrackedPlan {
  readonly plan: CheckPlan;
  readonly environment: Environment;
  readonly key: string;
  /** One for each step of the plan. */
  readonly steps: readonly (DriverStep | ToolStep)[];
}

export interface Tracker {
  readonly host: Host;
  readonly tree: TreeName;
  readonly launches: Launches;
  readonly drivers: DriverProfiles;
}

const archiver = /(?:^|-)(?:ar|ranlib)(?:-[\d.]+)?$/;
/** With these, a source can tell which build tree it is in. */
const ownPath = /FILEW?__|__builtin_FILE|source_location/;
const includeOption = /^(?:[-/](?:I|external:I|imsvc)|-isystem)/;

/** A step that makes an archive of the check's own files. Removing the old archive, or touching it, takes no tool. */
function archiveStep(host: Host, words: readonly string[], launch: (words: readonly string[]) => Launch): ToolStep {
  const isOwn = (args: readonly string[]): boolean => args.slice(1).every((word) => !/^[/@]|\.\.|=/.test(word));
  const isOurs = words[0] === host.installation.command && /^-E (?:rm|touch) /.test(words.slice(1).join(' '));
  const step = { kind: 'tool', words, files: [], folders: [], libraryFolders: [] } as const;
  if (isOwn(words) && (isOurs || /^(?:rm|:|touch)$/.test(words[0] ?? ''))) return step;
  const launched = launch(words);
  const program = launched.words[0]!;
  if (isLibrarian(program)) return librarianStep(host, launched);
  if (isOwn(launched.words) && archiver.test(nameOf(program)))
    return { ...step, words: launched.words, files: [program] };
  return refuse(`it runs ${program}, which is not known`);
}

/** With a script in front, the options that ask for a report must reach the driver as the others do. */
function requireReportToPass(
  launches: Launches,
  words: readonly string[],
  plan: CheckPlan,
  environment: Environment,
  launched: Launch,
): void {
  const added = ['-MD', '-MF', '0.headers', '-Wl,--verbose'];
  const reached = launches.of([...words, ...added], environment, plan).words;
  const others = reached.filter((word) => !added.includes(word));
  if (reached.length !== others.length + added.length || others.join('\0') !== launched.words.join('\0'))
    refuse(`the script ${words[0]} treats a command differently when it is asked for a report`);
}

function trackStep(
  tracker: Tracker,
  plan: CheckPlan,
  step: Step,
  environment: Environment,
  mayWait: boolean,
): DriverStep | ToolStep {
  const { host, launches, drivers } = tracker;
  const { language, links } = step;
  const words = plainWordsOf(host.paths, step.command) ?? refuse('its command line has shell syntax');
  const launchTool = (command: readonly string[]): Launch => launches.ofNative(command, environment, plan);
  if (language === undefined) return archiveStep(host, words, launchTool);
  if (language !== 'C' && language !== 'CXX') refuse(`the language ${language} is not tracked`);
  const link = links ? linkStep(host, words, launchTool) : undefined;
  if (link) return link;

  const launched = launches.of(words, environment, plan);
  const command = driverCommandOf(launched.words);
  requireTrackedEnvironment(launched.environment);
  if (command.style === 'msvc') {
    if (launched.whyOpaque) refuse(launched.whyOpaque);
    requireNoOptionVariables(launched.environment);
  } else if (host.paths.windows) refuse("on Windows, only compilers in MSVC's style are tracked");
  else if (launched.isBehindScript) requireReportToPass(launches, words, plan, environment, launched);
  const driver = drivers.of(command, language, launched.environment, mayWait);
  if (links && !driver.linkerReport)
    refuse("the linker is none of GNU ld, gold, lld and Apple's, or cannot list what it reads");
  return { kind: 'driver', words: launched.words, environment: launched.environment, command, driver };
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
function keyWords(tree: TreeName, { source }: Step, words: readonly string[]): string[] {
  return words.map((word, at) => {
    const isIncludeFolder = includeOption.test(word) || words[at - 1]?.replace(includeOption, '') === '';
    const isSource = word.replace(/^[-/]T[cp]/, '').replaceAll('\\', '/') === source;
    return isSource || isIncludeFolder ? tree.hide(word) : word;
  });
}

export function trackPlan(tracker: Tracker, plan: CheckPlan, environment: Environment, mayWait: boolean): TrackedPlan {
  const { host, tree } = tracker;
  requireTrackedEnvironment(environment);
  const steps = plan.steps.map((step) => trackStep(tracker, plan, step, environment, mayWait));
  const texts = [...plan.steps.map((step) => sourceOf(host, plan, step)), ...Object.values(plan.files)];
  const commands = steps.map(({ words }, index) => keyWords(tree, plan.steps[index]!, words));
  const names = [plan.artifact ?? '', ...Object.keys(plan.files)].map((path) => tree.hide(path));
  const knowsItsPath = [...texts, ...commands.flat()].some((text) => ownPath.test(text));
  const exported = steps.flatMap((step) =>
    step.kind === 'driver' && step.environment !== environment ? [step.environment] : [],
  );
  const variables = [environment, ...exported].map(relevantVariables);
  const folders = steps.map((step) => (step.kind === 'tool' ? step.libraryFolders : []));
  const parts = [variables, commands, folders, names, texts, knowsItsPath && tree.path];
  return { plan, environment, steps, key: digestOf(JSON.stringify(parts)) };
}
