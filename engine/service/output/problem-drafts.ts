// A problem while its lines are still arriving, and the choice of the place that it is filed under.
import type { Frame, Note, Place, Problem } from '../protocol/state.ts';
import type { Mention, Site } from './linker-lines.ts';

/** An overloaded operator may have hundreds of candidates. The log has them all. */
const NOTE_LIMIT = 40;

/** What a build's output does not tell about the project. */
export interface ProjectFiles {
  /** Whether the user wrote it, as opposed to a header of the system or of a dependency. */
  isOwn(file: string): boolean;
  /** The one source that was compiled to the site's object. `project` is MSBuild's name for what it was linking. */
  sourceOf(site: Site, project?: string): string | undefined;
}

export interface CompilerDraft {
  readonly severity: Problem['severity'];
  readonly message: string;
  readonly place: Place;
  /** Both innermost first. */
  readonly includes: readonly Frame[];
  readonly instantiations: Frame[];
  /** The instantiations of the diagnostic before, if that was in the same file. */
  readonly earlierSteps: readonly Frame[];
  readonly notes: Note[];
  listsOutermostFirst?: boolean;
}

export interface LinkerDraft {
  readonly message: string;
  readonly mentions: Mention[];
  readonly project?: string;
}

function withNotes(problem: Problem, notes: readonly Note[]): Problem {
  if (notes.length === 0) return problem;
  const kept = notes.slice(0, NOTE_LIMIT);
  if (notes.length > NOTE_LIMIT) kept.push({ message: `The terminal has ${notes.length - NOTE_LIMIT} more notes.` });
  return { ...problem, notes: kept };
}

export function stepsOf({ instantiations, earlierSteps }: CompilerDraft): readonly Frame[] {
  return instantiations.length > 0 ? instantiations : earlierSteps;
}

/** An error inside somebody else's template is filed under the nearest line of the user's that led to it. */
export function compilerProblem(draft: CompilerDraft, files: ProjectFiles): Problem {
  const { severity, message, place, includes, notes } = draft;
  const isOwn = files.isOwn(place.file);
  // In the user's own file, the next error is as likely to be outside the template.
  const steps = isOwn ? [...draft.instantiations] : stepsOf(draft);
  if (steps.length === 0) return withNotes({ severity, message, place, callStack: includes }, notes);
  if (isOwn) return withNotes({ severity, message, place, callStack: steps }, notes);
  // Sources may lie outside the source folder. The outermost step is then the best guess.
  const { file, line, column } = steps.find((step) => files.isOwn(step.file)) ?? steps.at(-1)!;
  const callStack = [{ ...place, remark: `the ${severity} is here` }, ...steps];
  return withNotes({ severity, message, place: { file, line, column }, callStack }, notes);
}

function noteOf({ site, text }: Mention, files: ProjectFiles, project?: string): Note {
  // The line may be that of an inline function in a system header.
  if (site.place && files.isOwn(site.place.file)) return { message: text, place: site.place };
  const source = files.sourceOf(site, project);
  const place = source === undefined ? site.place : { file: source, line: 0 };
  if (place || !site.object) return { message: text, place };
  const object = site.archive ? `${site.archive}(${site.object})` : site.object;
  return { message: `${text.replace(/ here$/, '')} in ${object}`.trim() };
}

export function linkerProblem({ message, mentions, project }: LinkerDraft, files: ProjectFiles): Problem {
  const [first, ...others] = mentions.map((mention) => noteOf(mention, files, project));
  const notes = first?.message && !first.place ? [first, ...others] : others;
  return withNotes({ severity: 'error', message, place: first?.place, callStack: [] }, notes);
}
