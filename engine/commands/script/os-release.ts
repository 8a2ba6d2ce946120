// What a Linux distribution says about itself: os-release(5), or the fallback scripts for older ones.
import { nameOf } from '../../host/paths.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import type { Engine } from '../../model/engine.ts';

const RESULT = 'CMAKE_GET_OS_RELEASE_FALLBACK_RESULT';

function parseOsRelease(text: string): Map<string, string> {
  const assignments = [
    ...text.matchAll(/^[ \t]*([A-Za-z_]\w*)=("(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|[^\s#'"\\][^\s#]*)/gm),
  ];
  return new Map(assignments.map(([, name, value]) => [name!, splitUnixCommand(value!)[0] ?? '']));
}

function fallbackScripts(engine: Engine): string[] {
  const folder = `${engine.host.installation.root}/Modules/Internal/OSRelease`;
  const standard = engine.host.files.list(folder).map(({ name }) => `${folder}/${name}`);
  const added = engine.variables.list('CMAKE_GET_OS_RELEASE_FALLBACK_SCRIPTS');
  const scripts = [...standard, ...added].filter((script) => /^\d{3}-.+\.cmake$/.test(nameOf(script)));
  return scripts.sort((a, b) => parseInt(nameOf(a), 10) - parseInt(nameOf(b), 10));
}

function runFallbackScripts(engine: Engine): Map<string, string> {
  const { variables } = engine;
  for (const script of fallbackScripts(engine)) {
    variables.enterScope();
    engine.runFile(engine.sourcePath(script));
    const found = variables
      .list(RESULT)
      .filter((name) => name.startsWith(`${RESULT}_`))
      .map((name) => [name.slice(RESULT.length + 1), variables.text(name)] as const);
    variables.leaveScope();
    if (found.length > 0) return new Map([...found, ['USED_FALLBACK_SCRIPT', script]]);
  }
  return new Map();
}

export function readOsRelease(engine: Engine): Map<string, string> {
  const root = engine.variables.text('CMAKE_SYSROOT');
  const { files } = engine.host;
  const text = files.readIfPresent(`${root}/etc/os-release`) ?? files.readIfPresent(`${root}/usr/lib/os-release`);
  return text === undefined ? runFallbackScripts(engine) : parseOsRelease(text);
}
