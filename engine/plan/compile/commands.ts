// Fills a compile rule's placeholders in for one source.
import { directoryOf } from '../../host/paths.ts';
import type { CompileStep, SourceSlot } from '../build-plan.ts';
import { SCAN_ENDING } from '../cxx-modules/steps.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { fillTemplate, type CommandTemplate } from '../rule-template.ts';

/** What stands for a placeholder in one step's commands, quoted. */
export function slotValue(
  resolved: ResolvedTarget,
  { source, object, preprocessed }: CompileStep,
  slot: SourceSlot,
): string {
  const { shell } = resolved.planner;
  if (slot === 'PREPROCESSED') return resolved.shellPath(preprocessed!);
  if (slot === 'SCANNED_OBJECT') return resolved.shellPath(object.slice(0, -SCAN_ENDING.length));
  // Make tells a target with backslashes from the same with slashes.
  if (slot === 'DEP_TARGET') return shell.quote(resolved.commandPath(object));
  if (slot === 'SOURCE') return shell.quotePath(source);
  return resolved.shellPath(
    slot === 'DEP_FILE' ? `${object}.d` : slot === 'OBJECT_FILE_DIR' ? directoryOf(object) : object,
  );
}

/** The finished command lines of a step. */
export function compileCommands(
  resolved: ResolvedTarget,
  step: CompileStep,
  templates: readonly CommandTemplate<SourceSlot>[] = step.settings.commands,
): string[] {
  return templates.map((template) => fillTemplate(template, (slot) => slotValue(resolved, step, slot)));
}
