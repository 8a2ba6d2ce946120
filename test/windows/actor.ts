// Builds actor.c, and runs Mortise and Kitware's programs under Wine with it on PATH.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dist, toolsHome } from '../support/programs.ts';
import { compileForWindows, prepareWine, toWindows, underWine, windowsReference } from './wine.ts';

const source = fs.readFileSync(`${import.meta.dirname}/actor.c`, 'utf8');
const folder = `${toolsHome}/wine/actor-${createHash('md5').update(source).digest('hex').slice(0, 8)}`;
export const actor = `${folder}/actor.exe`;

export function prepareActor() {
  prepareWine();
  if (fs.existsSync(actor)) return;
  fs.mkdirSync(folder, { recursive: true });
  // Test files run side by side.
  compileForWindows(`${folder}/${process.pid}.exe`, source, '-municode');
  fs.renameSync(`${folder}/${process.pid}.exe`, actor);
}

function programs(commandFor) {
  const starting = (name) => (cwd, args, variables) => {
    const [program, ...first] = commandFor(name);
    return underWine(cwd, program, [...first, ...args], { path: folder, ...variables });
  };
  return { cmake: starting('cmake'), ctest: starting('ctest'), cpack: starting('cpack') };
}

const ownNames = { cmake: 'mortise', ctest: 'mortise-test', cpack: 'mortise-pack' };
export const ours = programs((name) => ['node.exe', toWindows(`${dist}/bin/${ownNames[name]}`)]);
export const kitwares = programs((name) => [windowsReference(name)]);

/** What a script or a project printed after ">". */
export const answers = ({ output }) => output.split('\n').flatMap((line) => (line[0] === '>' ? line.slice(1) : []));

/** The options that declare `compiler` a MinGW GCC without running it. */
export function asMinGw(compiler, version = '14.1') {
  const known = {
    AR: toWindows(actor),
    C_COMPILER: toWindows(compiler),
    C_COMPILER_ID: 'GNU',
    C_COMPILER_VERSION: version,
    C_COMPILER_ID_RUN: 1,
    C_COMPILER_FORCED: 1,
    C_PLATFORM_ID: 'MinGW',
    C_STANDARD_COMPUTED_DEFAULT: 17,
    C_EXTENSIONS_COMPUTED_DEFAULT: 'ON',
  };
  return Object.entries(known).map(([name, value]) => `-DCMAKE_${name}=${value}`);
}
