// Runs a find module or a package's configuration file.
import type { Engine } from '../../../model/engine.ts';
import { withSettings, type Settings } from './interface-variables.ts';
import type { PackageRequest } from './request.ts';

/** False when the file has a syntax error. */
export function loadPackageFile(engine: Engine, request: PackageRequest, file: string, extra: Settings = {}): boolean {
  const settings: Settings = { ...extra, CMAKE_PARENT_LIST_FILE: engine.variables.get('CMAKE_CURRENT_LIST_FILE') };
  // What the package looks for in turn is its own affair.
  if (engine.variables.isOn('CMAKE_FIND_REQUIRED')) settings.CMAKE_FIND_REQUIRED = '';
  const policyScope = request.keywords.has('NO_POLICY_SCOPE') ? 'weak' : 'strong';
  const ran = withSettings(engine, settings, () => engine.runFile(file, policyScope));
  // Unwinding ends at the find_package() that loaded the file.
  engine.isUnwinding = false;
  return ran;
}
