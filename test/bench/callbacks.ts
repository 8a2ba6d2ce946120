// What `${CMAKE_COMMAND} -E` costs in a build and in a configure, as CMake's time over Mortise's.
import fs from 'node:fs';
import { writeFiles } from '../support/scratch.ts';
import { programs, Race, ratio } from './race.ts';

const RULES = 300;
const CALLS = 200;
const RUNS = 7;
const head = 'cmake_minimum_required(VERSION 3.20)\nproject(calls NONE)\n';

const rules = `
foreach(index RANGE 1 ${RULES})
  add_custom_command(OUTPUT out/\${index}/copy
    COMMAND \${CMAKE_COMMAND} -E make_directory out/\${index}
    COMMAND \${CMAKE_COMMAND} -E copy_if_different \${CMAKE_CURRENT_LIST_FILE} out/\${index}/copy)
  list(APPEND copies out/\${index}/copy)
endforeach()
add_custom_target(copies ALL DEPENDS \${copies})
`;

const calls = `
foreach(index RANGE 1 ${CALLS})
  execute_process(COMMAND \${CMAKE_COMMAND} -E copy_if_different \${CMAKE_CURRENT_LIST_FILE} \${CMAKE_BINARY_DIR}/\${index})
endforeach()
`;

export function* measure(folder) {
  const race = new Race(folder);
  writeFiles(folder, { 'rules/CMakeLists.txt': head + rules, 'calls/CMakeLists.txt': head + calls });
  for (const program of programs) race.configure(program, `${folder}/rules`, true);
  const timeBuild = (program) => {
    fs.rmSync(`${race.treeOf(program)}/out`, { recursive: true, force: true });
    return race.time(program, '--build', race.treeOf(program)).seconds;
  };
  yield {
    name: `A build of ${RULES} rules with two -E commands each`,
    value: ratio(timeBuild, RUNS),
    unit: 'x',
    atLeast: 1,
  };
  const timeConfigure = (program) => race.configure(program, `${folder}/calls`, true).seconds;
  yield { name: `A configure that runs -E ${CALLS} times`, value: ratio(timeConfigure, RUNS), unit: 'x', atLeast: 1 };
}
