// The files named Makefile, which people run make on. They hand their goals to the one that orders the targets.
import type { Planner } from '../../plan/planner.ts';
import type { Regeneration } from '../regeneration.ts';
import { FILES, formatForwarding } from './file-goals.ts';
import { ALWAYS, escapeCommand, escapePath, formatPhonyRule, formatRule, submake } from './syntax.ts';

export const ORDER_FILE = 'CMakeFiles/Makefile2';

/** Make brings its own makefile up to date first, and starts again if that changed it. */
function formatRegeneration(
  { project }: Planner,
  { command, inputs, products, scripts, globCheck }: Regeneration,
): string {
  const watched = inputs.map(escapePath);
  const stamps = globCheck ? [escapePath(globCheck.stamp)] : [];
  const makefiles = project.directories.slice(1).map(({ binaryDirectory }) => `${binaryDirectory}/Makefile`);
  const lossChecks = [...products(), ...scripts, ...makefiles, `${project.binaryDirectory}/${ORDER_FILE}`]
    .filter((path) => !/[\n;]/.test(path))
    .map(
      (path) => `mortise.product := ${escapePath(path)}\nMakefile: $(if $(wildcard $(mortise.product)),,${ALWAYS})\n`,
    );
  return [
    // Once is enough. With an input that is dated in the future there would be no end.
    'ifndef MAKE_RESTARTS\n',
    formatRule('Makefile', [...watched, ...stamps], [escapeCommand(command)]),
    `.PRECIOUS: Makefile\n.PHONY: ${ALWAYS}\n`,
    ...watched.map((input) => formatRule(input, [])),
    ...lossChecks,
    globCheck ? formatRule(stamps[0]!, [ALWAYS], [escapeCommand(globCheck.command)]) : '',
    'endif\nunexport MAKE_RESTARTS\n',
  ].join('');
}

/** Several goals, as in "make -j clean all", are made in turn, each with all the jobs. */
export function formatTopMakefile(planner: Planner, regeneration: Regeneration | undefined): string {
  const recipe = [`$(MAKE) -f ${ORDER_FILE} "$@"`];
  return [
    '.DEFAULT_GOAL := all\n',
    regeneration ? formatRegeneration(planner, regeneration) : '',
    `ifeq ($(word 2,$(MAKECMDGOALS)),)\n-include ${ORDER_FILE}\nelse\n.NOTPARALLEL:\n`,
    formatPhonyRule('$(sort $(filter-out Makefile,$(MAKECMDGOALS)))', [], recipe),
    // A goal with a blank in it is none of those words.
    formatRule('.DEFAULT', [], recipe),
    'endif\n',
  ].join('');
}

/** `goals` are the directory's own, which the top makefile has below `prefix`. */
export function formatSubdirectoryMakefile(planner: Planner, prefix: string, goals: readonly string[]): string {
  const { project, shell } = planner;
  const top = submake(shell, project.binaryDirectory);
  const others = `$(sort $(filter-out Makefile ${FILES} ${goals.join(' ')},$(MAKECMDGOALS)))`;
  return [
    '.DEFAULT_GOAL := all\n.NOTPARALLEL:\n',
    formatForwarding([...project.targets.keys()]),
    ...goals.map((goal) => formatPhonyRule(goal, [], [`${top} ${prefix}/${goal}`])),
    // A target's name may be that of a file here, so every goal is passed on whether it exists or not.
    formatPhonyRule(others, [], [`${top} $@`]),
  ].join('');
}
