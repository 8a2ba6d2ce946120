// Asks MSVC's compiler or clang-cl what it consists of, and reads its answer.
import type { Host } from '../../../host/host.ts';
import { directoryOf, nameOf } from '../../../host/paths.ts';
import type { ProcessRequest } from '../../../host/processes.ts';
import { unique } from '../../../language/lists.ts';
import { isAbsolute } from '../arguments.ts';
import type { DriverCommand } from '../driver-command.ts';
import { commandLinesIn, LOADER_CACHE, type DriverFacts } from '../driver-inquiry.ts';
import { refuse } from '../refusal.ts';
import { windowsPath } from './cl-arguments.ts';
import { foldersIn } from './link-step.ts';
import { includedHeadersIn } from './show-includes.ts';

/** The compiler proper. A cl.exe without them is a wrapper. */
const passes = ['c1.dll', 'c1xx.dll', 'c2.dll'];

function isClang(program: string): boolean {
  return /^clang/i.test(nameOf(program));
}

/** clang-cl shows its commands. MSVC prints its version, and shows in which language it lists headers. */
export function questionForCl(host: Host, { driver, driverOptions }: DriverCommand): ProcessRequest['commands'] {
  const header = host.paths.toNative(`${host.installation.root}/Modules/CMakeCompilerABI.h`);
  const options = isClang(driver.at(-1)!) ? ['-###', '/c'] : ['/EP', '/showIncludes', `/FI${header}`];
  return [[...driver, ...driverOptions, ...options, `/Tc${header}`]];
}

type Findings = Pick<DriverFacts, 'includeDirectories' | 'paths'>;

function findingsOnClang({ files }: Host, compiler: string, answer: string): Findings {
  const [words = []] = commandLinesIn(answer);
  const isItself = files.realPath(words[0] ?? '') === files.realPath(compiler);
  if (!/clang version /.test(answer) || !words.includes('-cc1')) refuse(`${compiler} is not clang-cl`);
  if (!isItself) refuse(`${compiler} is a wrapper in MSVC's style`);
  if (/^Configuration file:/m.test(answer)) refuse(`${compiler} reads a configuration file`);
  const folders = words.filter((_, at) => /^-(?:internal-)?isystem$/.test(words[at - 1] ?? ''));
  return { includeDirectories: folders.map(windowsPath), paths: [directoryOf(words[0]!.replaceAll('\\', '/'))] };
}

function findingsOnMsvc(host: Host, compiler: string, answer: string): Findings {
  const folder = directoryOf(compiler);
  if (!passes.every((name) => host.files.isFile(`${folder}/${name}`)))
    refuse(`${compiler} is a wrapper in MSVC's style`);
  if (includedHeadersIn(answer).length === 0) refuse('the compiler does not list headers in English');
  // The folders there hold its messages, one for each language.
  const entries = host.files.list(folder).map(({ name }) => `${folder}/${name}`);
  const includeDirectories = ['INCLUDE', 'EXTERNAL_INCLUDE'].flatMap((variable) => foldersIn(host, variable));
  return { includeDirectories, paths: [folder, ...entries.sort()] };
}

export function readAnswerOfCl(host: Host, programs: readonly string[], answer: string): DriverFacts {
  const compiler = programs.at(-1)!;
  const { includeDirectories, paths } = (isClang(compiler) ? findingsOnClang : findingsOnMsvc)(host, compiler, answer);
  return {
    includeDirectories: unique(includeDirectories.filter(isAbsolute)),
    frameworkDirectories: [],
    libraryDirectories: [],
    linkerReport: undefined,
    paths: [...programs, ...paths, LOADER_CACHE],
    isWrapped: programs.length > 1,
    wrapperOptions: undefined,
  };
}
