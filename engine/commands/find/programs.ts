// How find_program() recognises a program.
import { lowerCase } from '../../host/bytes.ts';
import { joinPath, nameOf } from '../../host/paths.ts';
import type { Engine } from '../../model/engine.ts';
import type { ItemSearch } from './item-search.ts';
import { inBundleOrder } from './search-options.ts';
import type { Rejection } from './search-record.ts';

function flawOf(engine: Engine, path: string): Rejection | undefined {
  const { files } = engine.host;
  if (!files.exists(path) || files.isDirectory(path)) return 'no_exist';
  const [canRun, canRead] = [files.canAccess(path, 'execute'), files.canAccess(path, 'read')];
  const detail = `This file is ${canRun ? 'executable but not readable' : 'readable but not executable'}:\n  ${path}`;
  const isProgram = canRun === canRead || engine.policyIsNew('CMP0109', detail) ? canRun : canRead;
  return isProgram ? undefined : 'not_executable';
}

function tryProgram(search: ItemSearch, directory: string, name: string): string | undefined {
  const { paths } = search.engine.host;
  const extensions = paths.windows && !/\.(?:com|exe)$/.test(lowerCase(name)) ? ['.com', '.exe', ''] : [''];
  for (const extension of extensions) {
    const path = paths.resolve(directory, name + extension);
    const found = search.consider(path, flawOf(search.engine, path));
    if (found !== undefined) return found;
  }
  return undefined;
}

function tryApplication(search: ItemSearch, directory: string, name: string): string | undefined {
  const bundle = joinPath(directory, name.endsWith('.app') ? name : `${name}.app`);
  const manifest = search.engine.host.files.readIfPresent(`${bundle}/Contents/Info.plist`) ?? '';
  const declared = /<key>CFBundleExecutable<\/key>\s*<string>([^<]*)/.exec(manifest)?.[1];
  return tryProgram(search, `${bundle}/Contents/MacOS`, declared ?? nameOf(bundle).slice(0, -'.app'.length));
}

export function searchProgram(search: ItemSearch, directories: readonly string[]): string | undefined {
  const { workingDirectory } = search.engine.host;
  // A name with a slash may be a path of its own.
  const tryAsPath = (directory: string, name: string): string | undefined => {
    if (directory !== '') return tryProgram(search, directory, name);
    return name.includes('/') ? tryProgram(search, workingDirectory, name) : undefined;
  };
  return inBundleOrder(
    search.request.options.orderOf('APPBUNDLE'),
    () => search.each(directories, (directory, name) => tryApplication(search, directory, name)),
    () => search.each(['', ...directories], tryAsPath),
  );
}
