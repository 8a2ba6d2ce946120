// find_package() with the configuration file that a package installs.
import { directoryOf } from '../../../host/paths.ts';
import { Halt } from '../../../language/errors.ts';
import { isOff } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import { simpleVersion } from '../cps/description.ts';
import { importPackage, type PackageFinder } from '../cps/import.ts';
import type { SearchRecord } from '../search-record.ts';
import { ConfigSearch, type Candidate } from './config-search.ts';
import { applySettings, versionSettings } from './interface-variables.ts';
import { loadPackageFile } from './load.ts';
import { refusalMessage, reportAbsence, reportMissing } from './not-found.ts';
import type { PackageRequest } from './request.ts';

export interface Location {
  readonly chosen: Candidate | undefined;
  readonly considered: readonly Candidate[];
}

/** Tries the folder in <PackageName>_DIR, and otherwise searches and stores the outcome there. */
export function locateConfig(engine: Engine, request: PackageRequest, record: SearchRecord): Location {
  const { variables, cache } = engine;
  const variable = `${request.name}_DIR`;
  cache.declare(variable, { kind: 'find', defaultValue: undefined, origin: engine.origin, forced: false });
  request.usedConfig = true;
  const search = new ConfigSearch(engine, request, record);
  const known = variables.get(variable);
  let chosen = isOff(known) ? undefined : search.inDirectory(engine.sourcePath(known!));
  if (chosen) return { chosen, considered: search.considered };

  chosen = search.everywhere();
  const value = chosen ? directoryOf(chosen.file) : `${variable}-NOTFOUND`;
  engine.defineCacheEntry(variable, value, 'PATH', `The folder of the configuration file of ${request.name}.`, true);
  if (variables.getNormal(variable) !== undefined) variables.set(variable, value);
  return { chosen, considered: search.considered };
}

/** Undefined when the package is usable; otherwise the reason that it gives, which may be empty. */
function load(
  engine: Engine,
  request: PackageRequest,
  { file, version, description }: Candidate,
  find: PackageFinder,
): string | undefined {
  const { variables } = engine;
  const { name } = request;
  const refuses = (): boolean => variables.get(`${name}_FOUND`) !== undefined && !variables.isOn(`${name}_FOUND`);
  if (refuses()) variables.set(`${name}_FOUND`, undefined);
  variables.set(`${name}_NOT_FOUND_MESSAGE`, undefined);
  applySettings(engine, {
    ...versionSettings(`${name}_VERSION`, version ?? '', description && simpleVersion),
    [`${name}_VERSION`]: version,
  });
  if (description) {
    engine.project.inputFiles.add(file);
    return importPackage(engine, request, description, find);
  }
  if (!loadPackageFile(engine, request, file)) throw new Halt();
  return refuses() ? variables.text(`${name}_NOT_FOUND_MESSAGE`) : undefined;
}

export function adoptConfig(
  engine: Engine,
  request: PackageRequest,
  record: SearchRecord,
  location: Location,
  find: PackageFinder,
): void {
  const { name } = request;
  const { chosen, considered } = location;
  const refusal = chosen && load(engine, request, chosen, find);
  if (!chosen) reportAbsence(engine, request, considered);
  else if (refusal === undefined) record.found = chosen.file;
  else {
    record.attempts.push({ path: chosen.file, reason: 'not_found', detail: refusal });
    reportMissing(engine, request, refusalMessage(name, chosen.file, refusal));
  }
  applySettings(engine, {
    [`${name}_FOUND`]: record.found === undefined ? '0' : '1',
    [`${name}_CONFIG`]: record.found,
    [`${name}_CONSIDERED_CONFIGS`]: considered.map(({ file }) => file).join(';'),
    [`${name}_CONSIDERED_VERSIONS`]: considered.map(({ version }) => version ?? 'unknown').join(';'),
  });
}
