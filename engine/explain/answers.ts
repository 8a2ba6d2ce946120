// The questions that can be asked about a build tree, and their answers: plain data, which JSON can hold.
import type { Remedy } from '../language/remedies.ts';

export type { Remedy };

export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly command: string;
}

/** A command in a project or a module. */
export interface Site extends Frame {
  /** Its text, or the start of that. */
  readonly lines: readonly string[];
  /** Innermost first. */
  readonly callers: readonly Frame[];
}

/** Something to know about an answer. */
export interface Remark {
  readonly text: string;
  readonly site?: Site;
}

export interface VariableEvent {
  readonly action: 'read' | 'set' | 'unset' | 'declare' | 'setCache' | 'unsetCache';
  readonly value?: string;
  /** Absent for what the generate step reads. */
  readonly site?: Site;
}

/** The first five are the project's doing, and the others choices. "user" is the window. */
export type Setter =
  | 'default'
  | 'force'
  | 'search'
  | 'project'
  | 'earlier'
  | 'preset'
  | 'commandLine'
  | 'script'
  | 'user'
  | 'file'
  | 'inferred';

export interface EntryAccount {
  readonly type: string;
  readonly help: string;
  readonly defaultValue?: string;
  readonly declaredAt?: Site;
  readonly setBy: Setter;
  /** `setBy`, in words. */
  readonly setByText: string;
}

export interface VariableAccount {
  readonly name: string;
  /** The cache's; otherwise the one at the end of the top directory. */
  readonly value?: string;
  readonly entry?: EntryAccount;
  readonly events: readonly VariableEvent[];
  readonly omittedEvents: number;
}

export interface SearchAccount {
  readonly command: string;
  readonly subject: string;
  readonly site?: Site;
  readonly names: readonly string[];
  readonly places: readonly string[];
  /** The candidates that were turned down, in order. */
  readonly attempts: readonly { readonly path: string; readonly reason: string; readonly exists: boolean }[];
  readonly found?: string;
}

export type LinkKind = 'public' | 'private' | 'interface' | 'order';

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly kind: LinkKind;
}

export interface FlagAccount {
  readonly kind: 'include' | 'definition' | 'option' | 'linkOption' | 'library';
  readonly text: string;
  readonly site?: Site;
  /** The variable or property that it follows from, when no command names the flag itself. */
  readonly setting?: string;
  /** From the target that was asked about to the one that holds the flag. */
  readonly chain: readonly (Link & { readonly site?: Site })[];
}

interface Answer {
  /** Faults in the project or the tree, and what may make the answer incomplete. */
  readonly warnings: readonly Remark[];
}

export interface WhyAnswer extends Answer {
  readonly subject: string;
  readonly variable?: VariableAccount;
  readonly searches: readonly SearchAccount[];
  readonly flags: readonly FlagAccount[];
  /** Present when nothing goes by that name. */
  readonly nearest?: readonly string[];
}

/** One without `before` appears, and one without `after` goes. */
export interface ValueChange {
  readonly name: string;
  readonly before?: string;
  readonly after?: string;
}

export interface ListChange {
  readonly name: string;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export interface Recompiles {
  readonly sources: readonly { readonly source: string; readonly cause: 'new' | 'command' | 'input' }[];
  readonly total: number;
  /** Some sources have not been built, so their headers were found by reading #include lines. */
  readonly isEstimate: boolean;
}

export interface ChangesAnswer extends Answer {
  /** Why there is no answer. */
  readonly obstacle?: Remark;
  readonly options: readonly ValueChange[];
  /** With their types as values. */
  readonly targets: readonly ValueChange[];
  /** By target. */
  readonly flags: readonly ListChange[];
  /** The lines of configured files. */
  readonly files: readonly (ListChange & { readonly status: 'new' | 'changed' | 'gone' })[];
  readonly recompiles?: Recompiles;
}

export interface TargetNode {
  readonly name: string;
  readonly type: string;
  readonly isImported: boolean;
  /** Relative to the top of the sources. */
  readonly directory: string;
}

export interface GraphAnswer extends Answer {
  readonly configurations: readonly string[];
  readonly languages: readonly string[];
  readonly targets: readonly TargetNode[];
  readonly links: readonly Link[];
}

export interface TargetAnswer extends TargetNode {
  readonly site?: Site;
  readonly file?: string;
  readonly sources: readonly string[];
  readonly flags: readonly FlagAccount[];
}

export interface ExpressionStep {
  readonly depth: number;
  readonly source: string;
  /** With the values of the expressions inside it put in. */
  readonly reduced: string;
  /** Absent when it is faulty. */
  readonly value?: string;
}

export interface ExpressionAnswer extends Answer {
  readonly value?: string;
  readonly error?: string;
  /** Innermost first. */
  readonly steps: readonly ExpressionStep[];
}

export type SpanKind = 'script' | 'search' | 'process' | 'check' | 'cachedCheck' | 'compile' | 'link' | 'custom';

/** Times are in milliseconds. */
export interface Span {
  readonly name: string;
  readonly kind: SpanKind;
  readonly start: number;
  readonly duration: number;
  /** The depth of a call, or the lane of a build step. */
  readonly row: number;
  /** For a check: why the check cache had its answer, or did not. */
  readonly explanation?: string;
  readonly frame?: Frame;
}

export interface TimelineAnswer extends Answer {
  readonly spans: readonly Span[];
}

export interface Setting {
  readonly name: string;
  readonly type: 'BOOL' | 'STRING' | 'PATH' | 'FILEPATH';
  readonly value: string;
  /** The entry is to be removed. `value` is then the one that the user gave it. */
  readonly isTakenBack?: boolean;
  /** It empties what a preset has set, which would come back if it were removed. */
  readonly overridesPreset?: boolean;
}

/**
 * What a dry run with a change showed. "passes" got past the failing line and was not run to the end. "unconfirmed" had
 * to leave out a download or a program on the way. What "fails" is not offered.
 */
export type Outlook = 'generates' | 'passes' | 'failsElsewhere' | 'unconfirmed' | 'fails';

export interface Change {
  /** Several, when none does it alone. */
  readonly settings: readonly Setting[];
  readonly help?: string;
  /** Whether the error's own text names it. */
  readonly isSuggested: boolean;
  readonly outlook: Outlook;
  /** The error that comes then. */
  readonly next?: Remark;
}

/** An entry that tells where something is. A "prefix" is a list, to which the folder is added. */
export interface Location {
  readonly name: string;
  /** What was looked for. */
  readonly subject: string;
  readonly kind: 'folder' | 'file' | 'prefix';
  /** Why it is offered, where no search stands behind it. */
  readonly reason?: string;
}

export interface Failure {
  readonly message: string;
  readonly site?: Site;
  readonly remedy?: Remedy;
  /** The best first. */
  readonly changes: readonly Change[];
  readonly locations: readonly Location[];
}

export interface AdviceAnswer extends Answer {
  /** Empty when the tree configures and generates. */
  readonly failures: readonly Failure[];
}

interface InConfiguration {
  /** The tree's first by default. */
  readonly configuration?: string;
}

export interface Questions {
  /** `subject` is a variable, a package, or TARGET:TEXT. */
  why: { readonly subject: string } & InConfiguration;
  whatIf: InConfiguration;
  compare: { readonly other: string } & InConfiguration;
  graph: InConfiguration;
  target: { readonly name: string } & InConfiguration;
  expression: { readonly text: string; readonly target?: string; readonly language?: string } & InConfiguration;
  timeline: { readonly of: 'lastConfigure' | 'everyCommand' | 'lastBuild' };
  /** With the sources and the generator that the failed configure was asked to use, where it was. */
  advice: { readonly sourceDirectory?: string; readonly generator?: string };
}

export interface Answers {
  why: WhyAnswer;
  whatIf: ChangesAnswer;
  compare: ChangesAnswer;
  graph: GraphAnswer;
  target: TargetAnswer;
  expression: ExpressionAnswer;
  timeline: TimelineAnswer;
  advice: AdviceAnswer;
}

export type QuestionKind = keyof Questions;
export type Question<Kind extends QuestionKind = QuestionKind> = {
  [Each in Kind]: { readonly kind: Each } & Questions[Each];
}[Kind];
