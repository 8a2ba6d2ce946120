// install(PACKAGE_INFO) and export(PACKAGE_INFO), which describe targets in the Common Package Specification.
import { lowerCase } from '../../host/bytes.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { ExportFile, PackageInfo } from '../../model/exports.ts';
import { exportSetNamed } from './export-sets.ts';
import { addRule, cleanDestination, placementKeywords, placementOf, standardDestination } from './placement.ts';

const keywords = {
  PACKAGE_INFO: 'value',
  EXPORT: 'value',
  APPENDIX: 'value',
  LOWER_CASE_FILE: 'flag',
  NO_PROJECT_METADATA: 'flag',
  CXX_MODULES_DIRECTORY: 'value',
  PROJECT: 'value',
  VERSION: 'value',
  COMPAT_VERSION: 'value',
  VERSION_SCHEMA: 'value',
  LICENSE: 'value',
  DEFAULT_LICENSE: 'value',
  DESCRIPTION: 'value',
  HOMEPAGE_URL: 'value',
  DEFAULT_TARGETS: 'list',
  DEFAULT_CONFIGURATIONS: 'list',
} as const;
const buildSignature = new Signature(keywords);
const installSignature = new Signature({ ...keywords, ...placementKeywords });
const ofWholePackage = /^(?:PROJECT|VERSION|LICENSE|DESCRIPTION|HOMEPAGE_URL|DEFAULT_TARGETS|DEFAULT_CONFIGURATIONS)$/;

type Options = ParsedArguments<typeof keywords>;

function problemWith({ variables }: Engine, options: Options): string | undefined {
  const { PACKAGE_INFO: name, PROJECT, seen } = options;
  const empty = seen.find((keyword) => options[keyword as keyof Options] === '');
  if (empty) return `${empty} needs a value after it.`;
  if (!/^[\w.+-]+$/.test(name!)) return `"${name}" cannot name a package. Use letters, digits and _ . + -`;
  if (!options.EXPORT) return 'Name the export set, with EXPORT.';
  const conflict = options.APPENDIX && seen.find((keyword) => ofWholePackage.test(keyword));
  if (conflict) return `${conflict} belongs to the package itself, not to an APPENDIX.`;
  if (!options.VERSION && (options.COMPAT_VERSION || options.VERSION_SCHEMA))
    return 'COMPAT_VERSION and VERSION_SCHEMA need VERSION.';
  if (PROJECT && options.NO_PROJECT_METADATA) return 'PROJECT and NO_PROJECT_METADATA exclude each other.';
  return PROJECT && variables.get(`${PROJECT}_SOURCE_DIR`) === undefined
    ? `There is no project named "${PROJECT}".`
    : undefined;
}

function packageInfoOf({ variables }: Engine, options: Options): PackageInfo {
  const name = options.PACKAGE_INFO!;
  const inherits = !options.NO_PROJECT_METADATA && !options.APPENDIX && name === variables.get('PROJECT_NAME');
  const project = options.PROJECT ?? (inherits ? name : undefined);
  const inherited = (suffix: string): string | undefined =>
    (project && variables.get(`${project}_${suffix}`)) || undefined;
  return {
    name,
    version: options.VERSION ?? inherited('VERSION'),
    compat_version: options.VERSION ? options.COMPAT_VERSION : inherited('COMPAT_VERSION'),
    version_schema: options.VERSION_SCHEMA,
    license: options.LICENSE ?? inherited('SPDX_LICENSE'),
    default_license: options.DEFAULT_LICENSE,
    description: options.DESCRIPTION ?? inherited('DESCRIPTION'),
    website: options.HOMEPAGE_URL ?? inherited('HOMEPAGE_URL'),
    default_components: options.DEFAULT_TARGETS,
    configurations: options.DEFAULT_CONFIGURATIONS,
  };
}

function readFile(engine: Engine, options: Options): { file: ExportFile; stem: string; fileName: string } {
  const problem = problemWith(engine, options);
  if (problem) throw new CommandError(problem);
  const { directory, origin } = engine;
  const packageInfo = packageInfoOf(engine, options);
  const stem = options.LOWER_CASE_FILE ? lowerCase(packageInfo.name) : packageInfo.name;
  const file = {
    packageInfo,
    namespace: `${packageInfo.name}::`,
    findsDependencies: false,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
    directory,
    origin,
  };
  return { file, stem, fileName: `${stem}${options.APPENDIX ? `-${options.APPENDIX}` : ''}.cps` };
}

export function installPackageInfo(engine: Engine, args: string[]): void {
  const options = installSignature.parseStrictly(args);
  const { file, stem, fileName } = readFile(engine, options);
  const usual =
    engine.variables.text('CMAKE_SYSTEM_NAME') === 'Windows'
      ? 'cps'
      : `${standardDestination(engine, 'LIB')}/cps/${stem}`;
  const placement = placementOf(
    engine,
    options,
    options.DESTINATION ? cleanDestination(engine, options.DESTINATION) : usual,
  );
  const set = exportSetNamed(engine, options.EXPORT!);
  set.installations.push(addRule(engine, { ...placement, ...file, kind: 'export', set, fileName }));
}

export function exportPackageInfo(engine: Engine, args: string[]): void {
  const options = buildSignature.parseStrictly(args);
  const { file, fileName } = readFile(engine, options);
  const { buildExports, exportSets } = engine.project;
  const [path, content] = [engine.binaryPath(fileName), exportSets.get(options.EXPORT!)];
  if (!content) throw new CommandError(`There is no export set "${options.EXPORT}".`);
  if (buildExports.some((other) => other.path === path))
    throw new CommandError(`An earlier export() already writes ${fileName}.`);
  buildExports.push({ ...file, path, content, appends: false });
}
