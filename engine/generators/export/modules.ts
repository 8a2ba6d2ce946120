// What an export says about C++ modules. Their names are known only once they are scanned, so the build completes the
// files that list them.
import { upperCase } from '../../host/bytes.ts';
import { directoryOf } from '../../host/paths.ts';
import type { ExportedTarget, ExportFile } from '../../model/exports.ts';
import type { ExportRule } from '../../model/install-rules.ts';
import type { FileSet, Target } from '../../model/target.ts';
import { listingSlots, requestListing } from '../../plan/cxx-modules/steps.ts';
import { intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import { moduleSetsOf } from '../../plan/resolve/module-sources.ts';
import { placedFilesOf } from '../../plan/validation/file-sets.ts';
import { RuleContext } from '../install/rule-context.ts';
import { quoted, type Lines } from '../install/script-text.ts';
import { IMPORT_PREFIX, quotedValue, type Exporter } from './exporter.ts';
import { stagedExportFile } from './places.ts';

export function publicModuleSetsOf(target: Target): FileSet[] {
  return target.isCompiled ? moduleSetsOf(target).filter(({ visibility }) => visibility === 'PUBLIC') : [];
}

/** From the folder of the export's own file. Undefined when the target's modules are not listed. */
export function listingName(file: ExportFile, target: Target, config: string): string | undefined {
  if (!file.modulesDirectory || publicModuleSetsOf(target).length === 0) return undefined;
  const name = (target.properties.get('EXPORT_NAME') || target.name).replaceAll(':', '_');
  const extension = file.packageInfo ? 'modules.json' : 'cmake';
  return `${file.modulesDirectory}/target-${name}-${config || 'noconfig'}.${extension}`;
}

/** By its path in the source tree, where each module's source is for those who import it. */
function exportedSources(
  { planner, job }: Exporter,
  { target, rules }: ExportedTarget,
  config: string,
): [string, string][] {
  return publicModuleSetsOf(target).flatMap((set) => {
    const rule = job.tree === 'install' && rules.find((each) => each.kind === 'fileSet' && each.fileSet === set);
    const base = rule && new RuleContext(planner, target.directory, rule, config).destination(IMPORT_PREFIX);
    return placedFilesOf(planner.resolve(target, config), set).map(({ path, name }): [string, string] => [
      path,
      base ? `${base}/${name}` : path,
    ]);
  });
}

function compiledInterfaceFolder(
  { planner, job }: Exporter,
  member: ExportedTarget,
  config: string,
): string | undefined {
  const { target, compiledModules } = member;
  if (job.tree === 'build') return intermediateDirectoryOf(planner.resolve(target, config));
  return (
    compiledModules && new RuleContext(planner, target.directory, compiledModules, config).destination(IMPORT_PREFIX)
  );
}

/** Has the build set IMPORTED_CXX_MODULES_<CONFIG> in a file of its own, and returns the code that loads that. */
export function moduleListingCode(exporter: Exporter, member: ExportedTarget, config: string): Lines {
  const { planner, job } = exporter;
  const name = listingName(job.file, member.target, config);
  if (name === undefined) return [];
  const folder = compiledInterfaceFolder(exporter, member, config);
  const compiled = folder === undefined ? '' : `,${folder}/${listingSlots.file}`;
  const property = `IMPORTED_CXX_MODULES_${upperCase(config) || 'NOCONFIG'}`;
  requestListing(planner.resolve(member.target, config), {
    path: `${directoryOf(job.path)}/${name}`,
    before: `set_property(TARGET ${exporter.ownName(member.target)} PROPERTY ${property}\n`,
    entries: exportedSources(exporter, member, config).map(([source, place]) => [
      source,
      `  ${quotedValue(`${listingSlots.name}=${place}${compiled}`)}`,
    ]),
    separator: '\n',
    after: '\n)\n',
  });
  // A build tree may be imported from before it is built.
  return [`include("\${CMAKE_CURRENT_LIST_DIR}/${quoted(name).slice(1)} OPTIONAL)`];
}

/** The same for a .cps file, as a manifest in the format of the C++ committee's paper P3286. Returns its place. */
export function moduleManifestOf(exporter: Exporter, member: ExportedTarget, config: string): string | undefined {
  const { planner, job } = exporter;
  const name = listingName(job.file, member.target, config);
  if (name === undefined) return undefined;
  const place = `${job.place}/${name}`;
  const isMovable = (path: string): boolean => path.startsWith(IMPORT_PREFIX) && place.startsWith(IMPORT_PREFIX);
  const prefix = job.file.directory.variables.text('CMAKE_INSTALL_PREFIX');
  const fixed = (path: string): string => planner.host.paths.normalize(path.replace(IMPORT_PREFIX, () => prefix));
  const entryFor = (path: string): string => {
    const source = isMovable(path) ? planner.host.paths.relative(directoryOf(fixed(place)), fixed(path)) : fixed(path);
    return `    { "logical-name": "${listingSlots.name}", "is-interface": ${listingSlots.isInterface}, "source-path": ${JSON.stringify(source)} }`;
  };
  requestListing(planner.resolve(member.target, config), {
    path: `${directoryOf(job.path)}/${name}`,
    before: '{\n  "version": 1,\n  "revision": 1,\n  "modules": [\n',
    entries: exportedSources(exporter, member, config).map(([source, path]) => [source, entryFor(path)]),
    separator: ',\n',
    after: '\n  ]\n}\n',
  });
  return place;
}

/** The code that installs the files which list the modules of one configuration. */
export function installListings(context: RuleContext, rule: ExportRule, config: string): Lines {
  const names = rule.set.members.flatMap(({ target }) => listingName(rule, target, config) ?? []);
  const files = names.map((name) => `${directoryOf(stagedExportFile(rule))}/${name}`);
  return files.length > 0 ? context.copy({ type: 'FILE', files, folder: rule.modulesDirectory }) : [];
}
