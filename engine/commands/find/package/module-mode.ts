// find_package() with a Find<PackageName>.cmake module.
import { Halt } from '../../../language/errors.ts';
import type { Engine } from '../../../model/engine.ts';
import { retiredModules } from '../../script/control.ts';
import type { SearchRecord } from '../search-record.ts';
import { loadPackageFile } from './load.ts';
import type { PackageRequest } from './request.ts';

function locateModule(engine: Engine, name: string): string | undefined {
  const file = engine.findModule(`Find${name}.cmake`);
  const policy = file?.startsWith(`${engine.host.installation.root}/Modules/`)
    ? name === 'Qt'
      ? 'CMP0084'
      : retiredModules.get(`Find${name}`)
    : undefined;
  return policy && engine.policyIsNew(policy, `The module Find${name} is obsolete.`) ? undefined : file;
}

/** False when there is no module. The module itself reports a package that it cannot find. */
export function findByModule(engine: Engine, request: PackageRequest, record: SearchRecord): boolean {
  const { variables } = engine;
  const { name } = request;
  const file = locateModule(engine, name);
  if (file === undefined) return false;
  if (!loadPackageFile(engine, request, file, { [`${name}_FIND_MODULE`]: '1' })) throw new Halt();
  if (variables.isOn(`${name}_FOUND`)) record.found = file;
  else record.attempts.push({ path: file, reason: 'not_found', detail: variables.get(`${name}_NOT_FOUND_MESSAGE`) });
  return true;
}
