// Flags and commands that a project writes for the build file itself, where "$" is the build tool's own sign.
import type { Planner } from './planner.ts';

/**
 * A "$" that goes into a makefile as it is, whereas any other is escaped there. It is no byte, so no value can hold
 * it, and it becomes "$" wherever else a command is written or shown, since only its low byte is kept.
 */
export const MAKE_DOLLAR = '\u0124';

/** Make gets to expand the text. For any other build tool, "$$" stands for "$". */
export function fromBuildFileSyntax({ project }: Planner, text: string): string {
  if (!text.includes('$')) return text;
  // A compiler check has the project's generator, but no build tool and so none of its variables.
  if (project.generator?.expandsRawText && project.generator.hasMakeVariables) return text.replaceAll('$', MAKE_DOLLAR);
  return text.replaceAll('$$', () => '$');
}

/** For a line that goes into a script, where Make does not see it. */
export function withoutMake(line: string): string {
  return line.replaceAll(MAKE_DOLLAR + MAKE_DOLLAR, '$').replaceAll(MAKE_DOLLAR, '$');
}

const quotedOrActive = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|[$()#;*?[{~]/gs;

function inert(found: string): string {
  if (found.length === 1) return `\\${found}`;
  return found.startsWith('"') ? found.replace(/\\.|\$/gs, inert) : found;
}

/**
 * Under Make, CMake splits a link line at blanks and quotes, and neither Make nor a shell reads it. Projects rely on
 * that for a bare $ORIGIN. Operators and backquotes, which can only fail there, keep their meaning here.
 */
export function forLinkLine({ project, shell }: Planner, text: string): string {
  if (!project.generator?.linksWithoutShell || !/[$()#;*?[{~\u0124]/.test(text)) return text;
  const plain = text.replaceAll(MAKE_DOLLAR, '$');
  return shell.isWindows ? plain : plain.replace(quotedOrActive, inert);
}
