// The compile and link commands of a Ninja build, as Mortise and as CMake write them.
import fs from 'node:fs';
import { expect } from 'vitest';
import { mortise, reference, run, succeeds } from './programs.ts';

/** Without what generators are free to do differently: dependency files, quoting and spacing. */
function essence(command) {
  // To MSVC, -MD and -MT choose the run-time library, and no file follows.
  return command
    .replace(/ -clang:-M(?:D|[TF]\S+)| -M[TF] [^-/\s]\S*| -M[TF] \/\S+\/\S+\.(?:d|o|obj)\b| -MD(?= -M[TF] )/g, '')
    .replace(/ -(?:Wl,|Xlinker )--dependency-file=\S+/g, '')
    .replace(/\S*\/(?:cmake|mortise)"? (?=-[EP] )/, 'cmake ')
    .replace(/["'\\]/g, '')
    .replaceAll('.dir/./', '.dir/')
    .replaceAll('//cmake_pch', '/cmake_pch')
    .split(/\s+/)
    .filter(Boolean)
    .join(' ');
}

const tools = String.raw`cc|c\+\+|g\+\+|clang\S*|gfortran|ar|ranlib|windres|llvm-lib`;
const windowsTools = String.raw`\/(?:cl|link|lld-link|lib|rc|ml64|armasm64|nasm|wcl386|wlink|wlib)`;
const isToolCommand = new RegExp(
  String.raw`^(?:\S*launch\S* )?\S*(?:${tools}|${windowsTools})(?:-\d+)? |^cmake -E (?:vs_link_|cmake_llvm_rc|__create_def)|^cmake -P \S*copy_idb_pdb`,
);

export function toolCommands(build) {
  const steps = JSON.parse(succeeds(run('ninja', ['-C', build, '-t', 'compdb'])).stdout);
  const commands = steps.flatMap(({ command }) => command.split('&&').map(essence));
  return [...new Set(commands.filter((command) => isToolCommand.test(command)))].sort();
}

/** Configures the project with both in the same folder, and returns how many commands they agree on. */
export function expectCommandsOfCMake(project, ...args) {
  const [expected, actual] = [reference, mortise].map((program) => {
    fs.rmSync(project.build, { recursive: true, force: true });
    succeeds(program([...project.configureArguments, ...args]));
    return toolCommands(project.build);
  });
  const only = (list, others) => list.filter((command) => !others.has(command)).slice(0, 5);
  const differences = [
    ...only(expected, new Set(actual)).map((command) => `CMake:   ${command}`),
    ...only(actual, new Set(expected)).map((command) => `Mortise: ${command}`),
  ];
  expect(differences.length, `\n${differences.join('\n')}\n`).toBe(0);
  return expected.length;
}
