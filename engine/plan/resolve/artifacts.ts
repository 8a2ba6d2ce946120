// The names and places of the files that targets stand for.
import type { Artifact, TargetArtifacts } from '../../genex/context.ts';
import { directoryOf, joinPath, nameOf } from '../../host/paths.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { hasTextStub, isFramework } from '../../model/bundles.ts';
import { bundleOf, frameworkPostfixOf, importedBundleFolder } from '../apple/bundles.ts';
import { withPlatformSuffix } from '../apple/product-folders.ts';
import { libraryAt } from '../apple/xcframeworks.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { importedProperty, isAvailable } from './imported-settings.ts';
import { linkerLanguageOf } from './link-language.ts';
import { shortDirectoryOf } from './short-names.ts';

type OutputKind = 'ARCHIVE' | 'LIBRARY' | 'RUNTIME';

/** How platform variables such as CMAKE_SHARED_MODULE_SUFFIX call each type. */
export const variableStems: Readonly<Record<string, string>> = {
  EXECUTABLE: 'EXECUTABLE',
  STATIC_LIBRARY: 'STATIC_LIBRARY',
  SHARED_LIBRARY: 'SHARED_LIBRARY',
  MODULE_LIBRARY: 'SHARED_MODULE',
};

function outputKindOf({ target, isDllPlatform }: ResolvedTarget): OutputKind {
  if (target.type === 'STATIC_LIBRARY') return 'ARCHIVE';
  return target.type === 'EXECUTABLE' || (target.type === 'SHARED_LIBRARY' && isDllPlatform) ? 'RUNTIME' : 'LIBRARY';
}

/** Holds what belongs to the target in every configuration. */
export const supportDirectoryOf = memoize(({ target, planner }) => {
  const parent = planner.project.generator?.keepsObjectsBesideProjects ? '' : '/CMakeFiles';
  return shortDirectoryOf(planner, target) ?? `${target.directory.binaryDirectory}${parent}/${target.name}.dir`;
});

export function withConfigFolder({ planner, config }: ResolvedTarget, directory: string): string {
  return planner.project.generator?.isMultiConfig && config !== '' ? `${directory}/${config}` : directory;
}

export const intermediateDirectoryOf = memoize((resolved) => withConfigFolder(resolved, supportDirectoryOf(resolved)));

function withProductFolder(resolved: ResolvedTarget, directory: string): string {
  return withPlatformSuffix(resolved.planner, withConfigFolder(resolved, directory));
}

/** A folder that names the configuration itself, by its property or by an expression, gets no folder for it. */
export function directoryFrom(resolved: ResolvedTarget, property: string): string | undefined {
  const specific = resolved.evaluatedProperty(`${property}_${resolved.upperConfig}`);
  const value = specific ?? resolved.evaluatedProperty(property);
  if (value === undefined) return undefined;
  const directory = resolved.planner.host.paths.resolve(resolved.target.directory.binaryDirectory, value);
  return specific === undefined && value === resolved.properties.get(property)
    ? withProductFolder(resolved, directory)
    : directory;
}

function outputDirectory(resolved: ResolvedTarget, kind: OutputKind): string {
  const { target, variables, planner } = resolved;
  const legacy = variables.text(target.type === 'EXECUTABLE' ? 'EXECUTABLE_OUTPUT_PATH' : 'LIBRARY_OUTPUT_PATH');
  return (
    directoryFrom(resolved, `${kind}_OUTPUT_DIRECTORY`) ??
    withProductFolder(resolved, planner.host.paths.resolve(target.directory.binaryDirectory, legacy))
  );
}

function postfixOf(resolved: ResolvedTarget): string {
  if (resolved.config === '') return '';
  if (!bundleOf(resolved)) return resolved.evaluatedProperty(`${resolved.upperConfig}_POSTFIX`) ?? '';
  return frameworkPostfixOf(resolved);
}

const namingProperties = memoizeShared(({ upperConfig: config }: DirectoryConfig, kind: OutputKind) => [
  `${kind}_OUTPUT_NAME_${config}`,
  `${kind}_OUTPUT_NAME`,
  `OUTPUT_NAME_${config}`,
  `${config}_OUTPUT_NAME`,
  'OUTPUT_NAME',
]);

function baseNameOf(resolved: ResolvedTarget, kind: OutputKind): string {
  const { directoryConfig, properties, target } = resolved;
  const chosen = namingProperties(directoryConfig, kind).find((name) => properties.has(name));
  return (
    ((chosen && properties.get(chosen) && resolved.evaluatedProperty(chosen)) || target.name) + postfixOf(resolved)
  );
}

const platformAffixes = memoizeShared(({ variables, planner }: DirectoryConfig, stem: string) => {
  const affix = (name: string): { name: string; value: string; isOverridden: boolean } => ({
    name,
    value: variables.text(name),
    isOverridden: [...planner.project.languages].some((language) => variables.get(`${name}_${language}`) !== undefined),
  });
  return { PREFIX: affix(`CMAKE_${stem}_PREFIX`), SUFFIX: affix(`CMAKE_${stem}_SUFFIX`) };
});

/** A platform variable, which a language may override. The linker language is asked for only if one does. */
function affixVariable(resolved: ResolvedTarget, stem: string, which: 'PREFIX' | 'SUFFIX'): string {
  const { variables, directoryConfig, target } = resolved;
  const { name, value, isOverridden } = platformAffixes(directoryConfig, stem)[which];
  return (
    (isOverridden && !target.isImported ? variables.get(`${name}_${linkerLanguageOf(resolved)}`) : undefined) ?? value
  );
}

function affixes(resolved: ResolvedTarget, stem: string, propertyPrefix = ''): { prefix: string; suffix: string } {
  const affix = (which: 'PREFIX' | 'SUFFIX'): string =>
    resolved.properties.get(propertyPrefix + which) ?? affixVariable(resolved, stem, which);
  return { prefix: affix('PREFIX'), suffix: affix('SUFFIX') };
}

export function hasImportLibrary(resolved: ResolvedTarget): boolean {
  const { target } = resolved;
  return resolved.isDllPlatform && (target.type === 'SHARED_LIBRARY' || target.isExecutableWithExports);
}

/** Also for targets that export nothing, because linkers are told the name in any case. */
export function importLibraryOf(resolved: ResolvedTarget): Artifact {
  const { prefix, suffix } = affixes(resolved, 'IMPORT_LIBRARY', 'IMPORT_');
  const [directory, baseName] = [outputDirectory(resolved, 'ARCHIVE'), baseNameOf(resolved, 'ARCHIVE')];
  return { path: `${directory}/${prefix}${baseName}${suffix}`, directory, prefix, baseName, suffix };
}

export function pdbOf(resolved: ResolvedTarget, main: Artifact): Artifact {
  const { target } = resolved;
  const named = resolved.configProperty('PDB_NAME');
  const postfix = target.policies.isNew('CMP0202') ? postfixOf(resolved) : '';
  const baseName = named ? resolved.evaluate(named) + postfix : main.baseName;
  const directory = directoryFrom(resolved, 'PDB_OUTPUT_DIRECTORY') ?? main.directory;
  return {
    path: `${directory}/${main.prefix}${baseName}.pdb`,
    directory,
    prefix: main.prefix,
    baseName,
    suffix: '.pdb',
  };
}

export function hasSoname(resolved: ResolvedTarget): boolean {
  const { target, properties, variables, planner } = resolved;
  if (target.type !== 'SHARED_LIBRARY' || properties.isOn('NO_SONAME')) return false;
  return [...planner.project.languages].some(
    (language) => variables.get(`CMAKE_SHARED_LIBRARY_SONAME_${language}_FLAG`) !== undefined,
  );
}

/** The real name and the SONAME, which on most platforms are the plain name with versions added. */
function versionedNames(resolved: ResolvedTarget, stem: string, suffix: string): { real: string; soname: string } {
  const { target, properties, variables, planner } = resolved;
  const plain = stem + suffix;
  const [version, abi] = [properties.get('VERSION'), properties.get('SOVERSION')];
  if (target.type === 'EXECUTABLE') {
    return { real: version && !planner.host.paths.windows ? `${plain}-${version}` : plain, soname: plain };
  }
  const isVersioned = (version ?? abi) !== undefined && hasSoname(resolved) && !isFramework(resolved.target);
  if (!isVersioned || variables.isOn('CMAKE_PLATFORM_NO_VERSIONED_SONAME')) return { real: plain, soname: plain };
  const named = (number: string | undefined): string =>
    resolved.isApple ? `${stem}.${number}${suffix}` : `${plain}.${number}`;
  return { real: named(version ?? abi), soname: named(abi ?? version) };
}

function abiTagOf({ target, properties, variables, isDllPlatform }: ResolvedTarget): string {
  if (target.type !== 'SHARED_LIBRARY' || !isDllPlatform || !properties.has('SOVERSION')) return '';
  const isTagged = properties.has('DLL_NAME_WITH_SOVERSION')
    ? properties.isOn('DLL_NAME_WITH_SOVERSION')
    : variables.isOn('CMAKE_SHARED_LIBRARY_NAME_WITH_VERSION');
  return isTagged ? `-${properties.get('SOVERSION')}` : '';
}

/** A framework's text stub lies beside its library, whatever the properties for archives say. */
function textStubOf(
  resolved: ResolvedTarget,
  main: Artifact,
  linkToBinary: string | undefined,
): Partial<TargetArtifacts> {
  const { prefix, suffix } = affixes(resolved, 'APPLE_IMPORT_FILE', 'IMPORT_');
  if (isFramework(resolved.target)) {
    const link = (linkToBinary ?? main.path) + suffix;
    return {
      importLibrary: { ...main, path: main.path + suffix, suffix },
      textStubLinks: { namePath: link, sonamePath: link },
    };
  }
  const directory = outputDirectory(resolved, 'ARCHIVE');
  const baseName = baseNameOf(resolved, 'ARCHIVE');
  const { real, soname } = versionedNames(resolved, prefix + baseName, suffix);
  return {
    importLibrary: { path: `${directory}/${real}`, directory, prefix, baseName, suffix },
    textStubLinks: { namePath: `${directory}/${prefix}${baseName}${suffix}`, sonamePath: `${directory}/${soname}` },
  };
}

function builtArtifacts(resolved: ResolvedTarget): TargetArtifacts {
  const { target, variables, planner } = resolved;
  const kind = outputKindOf(resolved);
  const baseName = baseNameOf(resolved, kind);
  const outer = outputDirectory(resolved, kind);
  const postfix = postfixOf(resolved);
  const bundle = bundleOf(resolved)?.layOut(outer, baseName.slice(0, baseName.length - postfix.length), postfix);
  const { prefix, suffix } =
    bundle && target.type !== 'EXECUTABLE'
      ? { prefix: '', suffix: '' }
      : affixes(resolved, variableStems[target.type]!);
  const stem = prefix + baseName + abiTagOf(resolved);
  const { real, soname } = versionedNames(resolved, stem, suffix);
  const directory = bundle?.binaryDirectory ?? outer;
  // A prefix or an output name may hold folders.
  const inDirectory = (name: string): string => planner.host.paths.normalize(joinPath(directory, name));
  const path = inDirectory(real);
  const main = { path, directory: directoryOf(path), prefix, baseName, suffix };
  const writesPdb =
    target.type !== 'STATIC_LIBRARY' &&
    [...planner.project.languages].some((each) => variables.isOn(`CMAKE_${each}_LINKER_SUPPORTS_PDB`));
  return {
    main,
    namePath: bundle?.linkToBinary ?? (real === stem + suffix ? path : inDirectory(stem + suffix)),
    soname: hasSoname(resolved) ? (bundle ? path.slice(outer.length + 1) : soname) : undefined,
    sonamePath: target.type === 'SHARED_LIBRARY' ? inDirectory(soname) : path,
    importLibrary: hasImportLibrary(resolved) ? importLibraryOf(resolved) : undefined,
    pdb: writesPdb ? pdbOf(resolved, main) : undefined,
    bundle,
    ...(hasTextStub(target) && textStubOf(resolved, main, bundle?.linkToBinary)),
  };
}

function importedPath(resolved: ResolvedTarget, property: string): string | undefined {
  const path = isAvailable(resolved) && importedProperty(resolved, property);
  return path ? libraryAt(resolved, path).path : undefined;
}

/** Reports an imported target that has no file for the configuration. `property` is LOCATION or IMPLIB. */
export function reportMissingLocation(resolved: ResolvedTarget, property: string): void {
  const { target, config } = resolved;
  const message = `The imported target "${target.name}" has no IMPORTED_${property}${config && ` for the configuration "${config}"`}.`;
  const status = target.policies.status('CMP0111');
  if (status === 'NEW') resolved.error(message, target.directory.origin);
  else if (status === 'WARN') resolved.warnOnce(unsetPolicyMessage('CMP0111', message), target.directory.origin);
}

function importedArtifacts(resolved: ResolvedTarget): TargetArtifacts {
  const { target } = resolved;
  const kind = outputKindOf(resolved);
  const artifact = (path: string, names: { prefix: string; suffix: string }, nameKind: OutputKind): Artifact => ({
    path,
    directory: directoryOf(path),
    baseName: baseNameOf(resolved, nameKind),
    ...names,
  });
  const location = importedPath(resolved, 'LOCATION');
  // Where libraries are linked directly, a stub counts only on request or in place of the real file.
  const usesStub = resolved.isDllPlatform || !location || target.properties.isOn('ENABLE_EXPORTS');
  const importLibrary = usesStub ? importedPath(resolved, 'IMPLIB') : undefined;
  const path = location ?? `${target.name}-NOTFOUND`;
  const soname = importedProperty(resolved, 'SONAME');
  const folder = importedBundleFolder(resolved, path);
  // The parts of its name can be asked for even when the file's place is unknown.
  const located = (): string => {
    if (!location && !importLibrary) reportMissingLocation(resolved, 'LOCATION');
    return path;
  };
  return {
    main: {
      ...artifact(path, affixes(resolved, variableStems[target.type] ?? 'UNKNOWN'), kind),
      get path() {
        return located();
      },
    },
    get namePath() {
      return located();
    },
    soname,
    sonamePath: soname ? `${directoryOf(path)}/${nameOf(soname)}` : path,
    importLibrary: importLibrary
      ? artifact(importLibrary, affixes(resolved, 'IMPORT_LIBRARY', 'IMPORT_'), 'ARCHIVE')
      : undefined,
    pdb: undefined,
    bundle: folder ? { directory: folder, contentDirectory: folder } : undefined,
  };
}

export const artifactsOf = memoize(
  (resolved) => (resolved.target.isImported ? importedArtifacts(resolved) : builtArtifacts(resolved)),
  (resolved): TargetArtifacts => {
    resolved.error(`The output name or folder of "${resolved.target.name}" depends on itself.`);
    const main = { path: '', directory: '', prefix: '', baseName: '', suffix: '' };
    return {
      main,
      namePath: '',
      soname: undefined,
      sonamePath: '',
      importLibrary: undefined,
      pdb: undefined,
      bundle: undefined,
    };
  },
);

/** An imported library that can be linked, but whose place at run time is unknown. */
export function isStub(resolved: ResolvedTarget): boolean {
  return (
    resolved.target.isImported && !importedPath(resolved, 'LOCATION') && importedPath(resolved, 'IMPLIB') !== undefined
  );
}

/** The file that others link to. */
export function linkerFileOf(resolved: ResolvedTarget): string {
  const { importLibrary, main } = artifactsOf(resolved);
  if (resolved.target.isImported && !importLibrary && hasImportLibrary(resolved))
    reportMissingLocation(resolved, 'IMPLIB');
  return (importLibrary ?? main).path;
}
