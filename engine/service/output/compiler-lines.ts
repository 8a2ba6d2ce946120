// What one line of a compiler's output says. GCC, Clang, gfortran and MSVC are known, and whatever writes as they do.
import type { Place, Problem } from '../protocol/state.ts';

export type CompilerLine =
  | { readonly kind: Problem['severity'] | 'note'; readonly place: Place; readonly text: string }
  /** GCC's steps of an instantiation or of inlining. They come before their diagnostic, innermost first. */
  | { readonly kind: 'context'; readonly place: Place; readonly text: string }
  /** GCC lists includes from the inside out, under one heading. Clang heads each, and goes from the outside in. */
  | { readonly kind: 'include'; readonly place: Place; readonly isHeading: boolean }
  /** GCC has come to another function. */
  | { readonly kind: 'function' }
  /** A place whose text follows on a later line, as from gfortran, or from MSVC under MSBuild. */
  | { readonly kind: 'place'; readonly place: Place };

const GNU_PLACE = String.raw`(?<file>\S.*?):(?<line>\d+)(?::(?<column>\d+))?`;
const MSVC_PLACE = String.raw`(?<file>\S.*?)\((?<line>\d+)(?:,(?<column>\d+))?[\d,-]*\)`;

const include = new RegExp(`^(?:(?<heading>In file included)| +) from ${GNU_PLACE}[:,]$`);
const inlining = new RegExp(`^ +(?<text>inlined from .*) at ${GNU_PLACE}[:,]$`);
const instantiation = new RegExp(String.raw`^${GNU_PLACE}: {2,}(?<text>(?:recursively |required |in ).*)$`);
const newFunction = /^(?:\S.*?: )?(?:In [a-z ]+(?: ['‘].*)?|At global scope|At top level)[:,]$/;
const gnuMessage = new RegExp(`^ *${GNU_PLACE}: (?:fatal )?(?<kind>error|warning|note): (?<text>.*)$`);
const msvcMessage = new RegExp(
  `^ *${MSVC_PLACE} ?: (?:fatal )?(?<kind>error|warning|note|message)(?: ?:)? (?<text>.*)$`,
);
const gnuPlace = new RegExp(`^${GNU_PLACE}(?:-\\d+)?:$`);
const msvcPlace = new RegExp(`^ +${MSVC_PLACE}:$`);
const fortranMessage = /^(?:Fatal )?(Error|Warning): (.*)$/;

type Groups = Readonly<Record<string, string | undefined>>;

function placeOf({ file, line, column }: Groups): Place {
  return { file: file!, line: Number(line), column: column ? Number(column) : undefined };
}

function readMessage(line: string): CompilerLine | undefined {
  const groups = (gnuMessage.exec(line) ?? msvcMessage.exec(line))?.groups;
  if (!groups) return undefined;
  const kind = groups.kind === 'error' || groups.kind === 'warning' ? groups.kind : 'note';
  return { kind, place: placeOf(groups), text: groups.text! };
}

export function readCompilerLine(line: string): CompilerLine | undefined {
  const included = include.exec(line)?.groups;
  if (included) return { kind: 'include', place: placeOf(included), isHeading: included.heading !== undefined };
  const message = readMessage(line);
  if (message) return message;
  const step = (inlining.exec(line) ?? instantiation.exec(line))?.groups;
  if (step) return { kind: 'context', place: placeOf(step), text: step.text! };
  if (newFunction.test(line)) return { kind: 'function' };
  const alone = (gnuPlace.exec(line) ?? msvcPlace.exec(line))?.groups;
  return alone && { kind: 'place', place: placeOf(alone) };
}

/** The text for a place that stood alone on an earlier line. */
export function readTextOfPlace(line: string, place: Place): CompilerLine | undefined {
  const [, severity, text] = fortranMessage.exec(line) ?? [];
  if (severity) return { kind: severity === 'Error' ? 'error' : 'warning', place, text: text! };
  const isIndentedProse = /^ +[a-z']/i.test(line);
  return isIndentedProse ? { kind: 'note', place, text: line.trim() } : undefined;
}

const stepsOfInstantiation = [
  // Clang
  /(?:requested|required|needed) here$/,
  /^(?:in instantiation of|while (?:substituting|checking)|in call to|in evaluation of)/,
  // GCC, whose error lies in the macro's definition
  /^in expansion of macro/,
  // MSVC
  /^(?:see reference to .* being compiled|see the first reference to|while compiling)/,
];

/** Whether a note names the line that asked for the faulty code, rather than something else to look at. */
export function isInstantiationNote(text: string): boolean {
  return stepsOfInstantiation.some((pattern) => pattern.test(text));
}

/** Newer versions of MSVC say so before they list the steps from the outside in. */
export function announcesOutermostFirst(text: string): boolean {
  return text.startsWith('the template instantiation context (the oldest one first)');
}
