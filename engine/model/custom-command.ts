// What add_custom_command() and add_custom_target() declare.
import type { Origin } from '../language/origin.ts';
import type { PolicySet } from '../language/policies.ts';
import type { Directory } from './directory.ts';

/**
 * The commands of add_custom_command() or add_custom_target(). Values are as the project wrote them, generator
 * expressions included, except that outputs and byproducts without one are absolute.
 */
export interface CustomCommand {
  readonly directory: Directory;
  readonly origin: Origin | undefined;
  readonly policies: PolicySet;
  /** Empty for build events and custom targets. */
  readonly outputs: readonly string[];
  readonly byproducts: readonly string[];
  /** The main dependency comes first. */
  readonly depends: string[];
  readonly commandLines: string[][];
  readonly mainDependency?: string;
  readonly implicitDepends?: { readonly language: string; readonly file: string }[];
  readonly comment?: string;
  readonly workingDirectory?: string;
  readonly depfile?: string;
  readonly jobPool?: string;
  readonly jobServerAware?: boolean;
  readonly verbatim: boolean;
  readonly usesTerminal?: boolean;
  readonly expandLists?: boolean;
  readonly dependsExplicitOnly?: boolean;
  readonly codegen?: boolean;
  /** For a rule that Mortise adds: the name of the target whose dependencies it always waits for. */
  readonly owner?: string;
}

/** For add_custom_command(APPEND). */
export function extendCommand(rule: CustomCommand, addition: CustomCommand): void {
  for (const line of addition.commandLines) rule.commandLines.push(line);
  for (const path of addition.depends.slice(addition.mainDependency ? 1 : 0)) rule.depends.push(path);
  for (const scanned of addition.implicitDepends ?? []) rule.implicitDepends?.push(scanned);
}

export function nothingToExtend(output: string): string {
  return `APPEND needs an earlier custom command in this directory with the output\n  ${output}`;
}
