// What can be known to be wrong with a project's names and outputs only once all of it has been read.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { splitList } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import type { CustomCommand } from '../../model/custom-command.ts';
import type { Directory } from '../../model/directory.ts';
import type { Planner } from '../planner.ts';
import { usesShortNames } from '../resolve/short-names.ts';

/** Some names are free until a feature makes a target of its own with them. */
function checkReservedNames({ project, host, reporter }: Planner): void {
  const { root, targets, aliases, binaryDirectory } = project;
  const reasons = {
    test: root.variables.isOn('CMAKE_TESTING_ENABLED') && 'testing is enabled',
    package: host.files.exists(`${binaryDirectory}/CPackConfig.cmake`) && 'CPack is included',
    package_source: host.files.exists(`${binaryDirectory}/CPackSourceConfig.cmake`) && 'CPack is included',
    codegen: root.policies.status('CMP0171') !== 'OLD' && 'policy CMP0171 is NEW',
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const target = targets.get(name) ?? aliases.get(name);
    if (!reason || !target) continue;
    const message = `The build system has its own target named "${name}" when ${reason}. Choose another name.`;
    if (name !== 'codegen' || root.policies.isNew('CMP0171')) reporter.error(message, target.origin);
    else reporter.warning(unsetPolicyMessage('CMP0171', message), target.origin, 'author');
  }
}

function outputProblem(
  { host: { paths }, project }: Planner,
  { variables }: Directory,
  path: string,
): string | undefined {
  if (/[<>]/.test(path)) return `A file that a command produces cannot have "<" or ">" in its name:\n  ${path}`;
  const isInSources = paths.contains(project.sourceDirectory, path) && !paths.contains(project.binaryDirectory, path);
  return isInSources && variables.isOn('CMAKE_DISABLE_SOURCE_CHANGES')
    ? `CMAKE_DISABLE_SOURCE_CHANGES forbids producing\n  ${path}`
    : undefined;
}

function checkOutputs(planner: Planner, { directory, origin, outputs, byproducts }: CustomCommand): void {
  for (const text of [...outputs, ...byproducts]) {
    for (const config of planner.project.configurations) {
      for (const path of splitList(evaluateGenex(text, planner.context(directory, config, origin)))) {
        const problem = outputProblem(planner, directory, path);
        if (problem) planner.reporter.errorOnce(problem, origin);
      }
    }
  }
}

function warnOfTestNames({ reporter }: Planner, { tests, variables, origin, policies }: Directory): void {
  if (!variables.isOn('CMAKE_TESTING_ENABLED')) return;
  for (const { name } of tests.values()) {
    if (policies.status('CMP0110') !== 'WARN' || !/[$[\] #;\t\n"\\]/.test(name)) continue;
    const detail = `The test runner reads the name of this test as code, so it may come out differently:\n  ${name}`;
    reporter.warning(unsetPolicyMessage('CMP0110', detail), origin, 'author');
  }
}

export function checkProject(planner: Planner): void {
  for (const { customCommands, targets } of planner.project.directories) {
    const attached = targets.flatMap(({ command, buildEvents }) =>
      [command ?? [], ...Object.values(buildEvents)].flat(),
    );
    for (const command of [...customCommands, ...attached]) checkOutputs(planner, command);
  }
  checkReservedNames(planner);
  for (const directory of planner.project.directories) warnOfTestNames(planner, directory);
  // A faulty strategy is an error even where nothing is compiled.
  usesShortNames(planner);
}
