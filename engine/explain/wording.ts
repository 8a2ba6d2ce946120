// The words that the command line and the window both use for parts of an answer.
import type {
  Change,
  ChangesAnswer,
  FlagAccount,
  ListChange,
  Location,
  Outlook,
  Recompiles,
  Span,
  VariableEvent,
} from './answers.ts';

export const actionWords: Readonly<Record<VariableEvent['action'], string>> = {
  read: 'read',
  set: 'set',
  unset: 'unset',
  declare: 'declared',
  setCache: 'cached',
  unsetCache: 'uncached',
};

export const flagKindWords: Readonly<Record<FlagAccount['kind'], string>> = {
  include: 'Include folder',
  definition: 'Definition',
  option: 'Compile option',
  linkOption: 'Link option',
  library: 'Library',
};

export function typeWords(type: string): string {
  return type === 'UTILITY' ? 'custom target' : type.toLowerCase().replace('_', ' ');
}

export function formatDuration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms >= 10 ? 0 : 1)} ms`;
}

export function describeRecompiles({ sources, total, isEstimate }: Recompiles): string {
  const estimate = isEstimate ? ' That is an estimate, since some have not been built yet.' : '';
  return `${sources.length} of ${total} source${total === 1 ? '' : 's'} would be compiled.${estimate}`;
}

export function hasChanges({ options, targets, flags, files }: ChangesAnswer): boolean {
  return options.length + targets.length + flags.length + files.length > 0;
}

/** Flags that change in the same targets. `name` says which, in a line. */
export interface FlagGroup extends ListChange {
  readonly targets: readonly string[];
}

export const NAMED_TARGETS = 3;

function describeTargets(targets: readonly string[]): string {
  const named = targets.slice(0, NAMED_TARGETS).join(', ');
  return targets.length > NAMED_TARGETS ? `${named} and ${targets.length - NAMED_TARGETS} more` : named;
}

/** Tells each flag once, with the targets that gain or lose it. The widest change comes first. */
export function groupFlagChanges(byTarget: readonly ListChange[]): FlagGroup[] {
  const groups = new Map<string, { name: string; targets: string[]; removed: string[]; added: string[] }>();
  for (const side of ['removed', 'added'] as const) {
    const targetsOfFlag = new Map<string, string[]>();
    for (const change of byTarget) {
      for (const flag of change[side]) {
        if (!targetsOfFlag.has(flag)) targetsOfFlag.set(flag, []);
        targetsOfFlag.get(flag)!.push(change.name);
      }
    }
    for (const [flag, targets] of targetsOfFlag) {
      const key = targets.join('\n');
      const group = groups.get(key) ?? { name: describeTargets(targets), targets, removed: [], added: [] };
      group[side].push(flag);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => b.targets.length - a.targets.length);
}

export function endOf(spans: readonly Span[]): number {
  return spans.reduce((end, { start, duration }) => Math.max(end, start + duration), 0);
}

export const NO_WAY_OUT = 'No option of the project was found that avoids this.';

const outlookWords: Readonly<Record<Outlook, string>> = {
  generates: 'A dry run with it configures and generates.',
  passes: 'A dry run with it gets past this error.',
  failsElsewhere: 'A dry run with it avoids this error, and meets another.',
  unconfirmed: 'Not confirmed: it leads to a download or a program that a dry run leaves out.',
  fails: 'A dry run with it still fails.',
};

/** Whether the change blames a choice of the user's own. */
export function takesBack({ settings }: Pick<Change, 'settings'>): boolean {
  return settings.some(({ isTakenBack, overridesPreset }) => isTakenBack ?? overridesPreset);
}

export function describeOutlook(change: Change): string {
  const { settings, outlook, isSuggested } = change;
  if (settings.some(({ overridesPreset }) => overridesPreset))
    return `This overrides the preset. ${outlookWords[outlook]}`;
  const values = settings.map(({ value }) => `"${value}"`).join(' and ');
  if (takesBack(change)) return `This takes back your choice of ${values}. ${outlookWords[outlook]}`;
  return (isSuggested ? 'The message suggests it. ' : '') + outlookWords[outlook];
}

export function describeLocation({ name, subject, kind, reason }: Location): string {
  if (reason !== undefined) return reason;
  if (kind === 'prefix') return `The folder that ${subject} is installed in, above its bin, lib and include.`;
  if (subject === name) return 'The message suggests it.';
  return kind === 'file' ? `The file of ${subject}.` : `The folder that holds ${subject}.`;
}
