// The answers as text.
import { isSetupVariable } from '../../cache/entry-kinds.ts';
import type * as answers from '../../explain/answers.ts';
import * as words from '../../explain/wording.ts';
import { strip } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { quoteForSh } from '../../host/sh-quoting.ts';
import { inQuotes } from '../../host/windows/command-lines.ts';
import { formatPlace } from '../../language/diagnostic-format.ts';
import { onCommandLine } from '../../language/remedies.ts';

type Lines = readonly string[];
type Writers = { [Kind in answers.QuestionKind]: (answer: answers.Answers[Kind]) => Lines };

const MOST_LINES_OF_A_FILE = 20;
const SLOWEST_STEPS = 15;

const indent = (lines: Lines): Lines => lines.map((line) => `  ${line}`);
const section = (title: string, lines: Lines): Lines => (lines.length > 0 ? [title, ...indent(lines)] : []);
const quoted = (value: string | undefined): string => (value === undefined ? '(not set)' : `"${value}"`);

function valueChange({ name, before, after }: answers.ValueChange): string {
  if (before === undefined) return `+ ${name}: ${after}`;
  return after === undefined ? `- ${name}: ${before}` : `~ ${name}: ${before} -> ${after}`;
}

function listChange({ removed, added }: answers.ListChange, most = Infinity): Lines {
  const marked = (sign: string, list: Lines): Lines => [
    ...list.slice(0, most).map((text) => `${sign} ${text}`),
    ...(list.length > most ? [`${sign} and ${list.length - most} more`] : []),
  ];
  return [...marked('-', removed), ...marked('+', added)];
}

function timeline({ spans }: answers.TimelineAnswer): Lines {
  if (spans.length === 0) return ['Ninja has not built anything in this tree.'];
  const slowest = [...spans].sort((a, b) => b.duration - a.duration).slice(0, SLOWEST_STEPS);
  return section(
    `The last build ran ${spans.length} step${spans.length === 1 ? '' : 's'} in ${words.formatDuration(words.endOf(spans))}. The slowest:`,
    slowest.map(({ name, duration }) => `${words.formatDuration(duration).padStart(9)}  ${name}`),
  );
}

function graph({ targets, links }: answers.GraphAnswer): Lines {
  return targets.flatMap(({ name, type, isImported }) => [
    `${name} (${isImported ? 'imported ' : ''}${words.typeWords(type)})`,
    ...indent(links.filter(({ from }) => from === name).map(({ to, kind }) => `-> ${to} (${kind})`)),
  ]);
}

function expression({ steps, value, error }: answers.ExpressionAnswer): Lines {
  return [
    ...steps.map(
      (step) =>
        `${'  '.repeat(step.depth)}${step.reduced} ${step.value === undefined ? 'is faulty' : `= "${step.value}"`}`,
    ),
    error ?? `Result: "${value}"`,
  ];
}

const quoteForWindows = (word: string): string => (/[ "&|<>^;]/.test(word) ? inQuotes(word) : word);

function remedyLines(remedy: answers.Remedy): Lines {
  if (remedy.kind === 'define') return [];
  if (remedy.kind === 'chooseCompiler') return [`Name a compiler with -D${remedy.entry}=<file>.`];
  if (remedy.kind === 'chooseGenerator') return ['Name another generator with -G, and pass --fresh.'];
  return onCommandLine(remedy)?.split('\n') ?? [];
}

/** A tree takes another toolchain only when it starts afresh. */
function freshStartFor(entries: readonly { name: string }[]): string {
  return entries.some(({ name }) => isSetupVariable(name)) ? '--keep-choices ' : '';
}

function locationLine(location: answers.Location): string {
  return `${freshStartFor([location])}-D${location.name}=<${location.kind === 'file' ? 'file' : 'folder'}>  ${words.describeLocation(location)}`;
}

export class AnswerText {
  private readonly writers: Writers = {
    why: (answer) => this.why(answer),
    whatIf: (answer) => this.changes(answer),
    compare: (answer) => this.changes(answer),
    target: ({ flags }) => flags.flatMap((flag) => this.flag(flag)),
    graph,
    expression,
    timeline,
    advice: (answer) => this.advice(answer),
  };

  constructor(
    private readonly sourceDirectory: string,
    private readonly host: Host,
  ) {}

  of<Kind extends answers.QuestionKind>(kind: Kind, answer: answers.Answers[Kind]): string {
    const warnings = 'warnings' in answer ? answer.warnings : [];
    return [...this.writers[kind](answer), ...warnings.flatMap((each) => this.remark('Warning: ', each))].join('\n');
  }

  /** With the project's own line, when the command is in a module or a function. */
  private place(site: answers.Site): string {
    const { root } = this.host.installation;
    const format = (frame: answers.Frame): string =>
      formatPlace({ ...frame, caller: undefined }, frame.file.startsWith(root) ? root : this.sourceDirectory);
    const caller = site.callers.find(({ file }) => !file.startsWith(root));
    return format(site) + (caller ? `, from ${format(caller)}` : '');
  }

  private excerpt(lead: string, site: answers.Site | undefined): Lines {
    return site ? [`${lead} ${this.place(site)}`, ...site.lines.map((line) => `  | ${strip(line)}`)] : [];
  }

  private remark(lead: string, { text, site }: answers.Remark): Lines {
    return [lead + text, ...indent(this.excerpt('at', site))];
  }

  private advice({ failures }: answers.AdviceAnswer): Lines {
    if (failures.length === 0) return ['A dry run of this tree configures and generates without errors.'];
    return failures
      .flatMap(({ message, site, remedy, changes, locations }) => {
        const ofRemedy = remedy ? remedyLines(remedy) : [];
        const isOwnFault = changes.some(words.takesBack);
        const ways = [
          ...(isOwnFault ? [] : ofRemedy),
          ...section(
            'Configure with one of these:',
            changes.flatMap((change) => this.change(change)),
          ),
          ...section('Say where it is, once it is installed:', locations.map(locationLine)),
          ...(isOwnFault ? ofRemedy : []),
        ];
        return [
          site ? `Error at ${this.place(site)}` : 'Error',
          ...indent(strip(message).split('\n')),
          ...(ways.length > 0 ? ways : [words.NO_WAY_OUT]),
          '',
        ];
      })
      .slice(0, -1);
  }

  private change(change: answers.Change): Lines {
    const { settings, help, next } = change;
    const quote = this.host.paths.windows ? quoteForWindows : quoteForSh;
    const options = settings.map(({ name, value, isTakenBack }) =>
      quote(isTakenBack ? `-U${name}` : `-D${name}=${value}`),
    );
    const nextPlace = next?.site ? [`That one is at ${this.place(next.site)}.`] : [];
    return [
      freshStartFor(settings) + options.join(' '),
      ...indent([...(help ? [help] : []), words.describeOutlook(change), ...nextPlace]),
    ];
  }

  private why({ subject, variable, searches, flags, nearest }: answers.WhyAnswer): Lines {
    if (nearest) return [`Nothing in this tree matches "${subject}".`, ...section('Nearest:', nearest)];
    return [
      ...(variable ? this.variable(variable) : []),
      ...searches.flatMap((search) => this.search(search)),
      ...flags.flatMap((flag) => this.flag(flag)),
    ];
  }

  private variable({ name, value, entry, events, omittedEvents }: answers.VariableAccount): Lines {
    const history = events.map(
      (event) =>
        `${words.actionWords[event.action].padEnd(9)}${quoted(event.value)} ${event.site ? `at ${this.place(event.site)}` : 'while generating'}`,
    );
    const isBareWord = /^(?:ON|OFF)$/.test(entry?.defaultValue ?? '');
    return [
      `${name}${entry ? `:${entry.type}` : ''} = ${quoted(value)}`,
      ...indent([
        ...(entry ? [`Set by ${entry.setByText}.`] : []),
        ...(entry?.defaultValue === undefined
          ? []
          : [`Default: ${isBareWord ? entry.defaultValue : quoted(entry.defaultValue)}`]),
        ...this.excerpt('Declared at', entry?.declaredAt),
        ...section('In order:', omittedEvents > 0 ? [...history, `and ${omittedEvents} more`] : history),
      ]),
    ];
  }

  private search({ command, subject, site, names, places, attempts, found }: answers.SearchAccount): Lines {
    const refused = attempts.filter(({ exists }) => exists);
    return section(`${command}(${subject}) ${found === undefined ? 'finds nothing' : `finds ${found}`}`, [
      ...this.excerpt('Called at', site),
      `Names: ${names.join(', ')}`,
      ...section(
        'Turned down:',
        refused.map(({ path, reason }) => `${path}: ${reason}`),
      ),
      ...section(`Places, in order (${attempts.length - refused.length} candidates were absent):`, places),
    ]);
  }

  private flag({ kind, text, site, setting, chain }: answers.FlagAccount): Lines {
    return section(`${words.flagKindWords[kind]} ${text}`, [
      ...(setting || !site ? [`Follows from ${setting ?? 'the toolchain and the kind of target'}.`] : []),
      ...this.excerpt('Added at', site),
      ...chain.map(
        (link) => `${link.from} links ${link.to} (${link.kind})${link.site ? ` at ${this.place(link.site)}` : ''}`,
      ),
    ]);
  }

  private changes(answer: answers.ChangesAnswer): Lines {
    const { obstacle, options, targets, flags, files, recompiles } = answer;
    if (obstacle) return this.remark('', obstacle);
    const fileLines = files.flatMap((file) => [
      `${file.name} (${file.status})`,
      ...(file.status === 'changed' ? indent(listChange(file, MOST_LINES_OF_A_FILE)) : []),
    ]);
    return [
      ...(words.hasChanges(answer) ? [] : ['No option, target, flag or configured file differs.']),
      ...section('Options', options.map(valueChange)),
      ...section('Targets', targets.map(valueChange)),
      ...section(
        'Flags',
        words.groupFlagChanges(flags).flatMap((group) => section(group.targets.join(', '), listChange(group))),
      ),
      ...section('Configured files', fileLines),
      ...(recompiles ? [words.describeRecompiles(recompiles)] : []),
    ];
  }
}
