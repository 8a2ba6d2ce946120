// How a target links, as the settings of MSBuild's linker, librarian and manifest tool.
import { isOff, isOn } from '../../language/truth.ts';
import type { LinkFragment, LinkStep, TargetPlan } from '../../plan/build-plan.ts';
import { sourcesOfKind } from '../../plan/link/objects.ts';
import { archiveFlagsOf, linkerChoiceOf, versionNumbers } from '../../plan/link/options.ts';
import { artifactsOf, importLibraryOf, pdbOf } from '../../plan/resolve/artifacts.ts';
import { linkerLanguageOf } from '../../plan/resolve/link-language.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usesIpo } from '../../plan/tool-variables.ts';
import { blank, mapFlags, settingsOf, wordsOf, type MappedFlags, type Settings } from './flag-tables.ts';
import { isTargetsFile } from './properties.ts';
import { escapePath, escapeSetting } from './xml.ts';

export interface Linking {
  /** By tool. */
  readonly definitions: Record<string, Settings>;
  readonly properties: Settings;
}

/** MSBuild has defaults of its own for these, which would add flags that the project never asked for. */
const neutralLinker: Settings = {
  ...blank('DataExecutionPrevention', 'ImageHasSafeExceptionHandlers', 'LinkErrorReporting', 'RandomizedBaseAddress'),
  GenerateDebugInformation: 'false',
};

const executionLevels: Readonly<Record<string, string>> = {
  asInvoker: 'AsInvoker',
  highestAvailable: 'HighestAvailable',
  requireAdministrator: 'RequireAdministrator',
};

const keepsDefaults = (name: string): boolean => /^(?:IgnoreSpecificDefaultLibraries|AdditionalOptions)$/.test(name);

/** The table gathers the text of /MANIFESTUAC: in one setting, where MSBuild has three. */
function splitAccountControl({ values }: MappedFlags): void {
  const text = values.EnableUAC?.replaceAll('%27', '');
  if (text === undefined || text === 'false') return;
  values.EnableUAC = String(!/^NO$/i.test(text));
  const level = executionLevels[/\blevel=(\w+)/.exec(text)?.[1] ?? ''];
  const access = /\buiAccess=(true|false)/.exec(text)?.[1];
  if (level) values.UACExecutionLevel = level;
  if (access) values.UACUIAccess = access;
}

/** The plan's flags, without those that the kind of project and its WholeProgramOptimization stand for. */
function optionsOf(resolved: ResolvedTarget, { language, fragments }: LinkStep): string[] {
  const { variables } = resolved;
  const implied = [
    variables.text(`CMAKE_${language}_CREATE_WIN32_EXE`),
    variables.text(`CMAKE_${language}_CREATE_CONSOLE_EXE`),
    ...(usesIpo(resolved, language) ? variables.list(`CMAKE_${language}_LINK_OPTIONS_IPO`) : []),
  ];
  const isImplied = ({ value, owner }: LinkFragment): boolean => !owner && implied.includes(value);
  return wordsOf(fragments.filter((each) => each.role === 'flags' && !isImplied(each)));
}

/** Projects rely on each folder's subfolder for the configuration being searched too. */
function searchFoldersOf({ fragments }: LinkStep): string[] {
  return wordsOf(fragments.filter(({ role }) => role === 'libraryPath'))
    .map((word) => escapePath(word.replace(/^[-/]libpath:/i, '')))
    .flatMap((folder) => [folder, `${folder}\\$(Configuration)`]);
}

function linkerOf(resolved: ResolvedTarget, link: LinkStep): Linking {
  const { properties, variables, target } = resolved;
  const mapped = mapFlags(resolved, 'Link', optionsOf(resolved, link));
  const { values, lists, others } = mapped;
  splitAccountControl(mapped);
  lists.AdditionalLibraryDirectories = [
    ...searchFoldersOf(link),
    '%(AdditionalLibraryDirectories)',
    ...(lists.AdditionalLibraryDirectories ?? []),
  ];
  const stack = variables.get(`CMAKE_${link.language}_STACK_SIZE`);
  if (stack) values.StackReserveSize ??= stack;
  // MSBuild would take this from the compiler's settings, whatever the linker's say.
  if (values.LinkControlFlowGuard) others.push('/guard:cf');
  delete values.LinkControlFlowGuard;

  const libraries = wordsOf(link.fragments.filter(({ role }) => role === 'libraries'));
  const version = properties.get('VERSION');
  const isWindowed = target.type === 'EXECUTABLE' && isOn(resolved.evaluatedProperty('WIN32_EXECUTABLE'));
  // These are properties of the project, although the tables list them with the linker's settings.
  const {
    LinkIncremental = 'true',
    GenerateManifest = 'true',
    LinkDelaySign,
    LinkKeyFile,
    ...settings
  } = settingsOf(mapped, keepsDefaults);
  const Link = {
    ...neutralLinker,
    AdditionalDependencies: libraries
      .filter((word) => !isTargetsFile(word))
      .map(escapeSetting)
      .join(';'),
    OutputFile: escapePath(artifactsOf(resolved).main.path),
    ImportLibrary: escapePath(importLibraryOf(resolved).path),
    SubSystem: isWindowed ? 'Windows' : 'Console',
    ...(version ? { Version: versionNumbers(version).slice(0, 2).join('.') } : {}),
    ...settings,
    ProgramDatabaseFile: escapePath(pdbOf(resolved, artifactsOf(resolved).main).path),
  };
  const { program } = linkerChoiceOf(resolved, link.language);
  return {
    // The plan has named every library already.
    definitions: { Link, ProjectReference: { LinkLibraryDependencies: 'false' } },
    properties: {
      ...(program && properties.get('LINKER_TYPE') ? { LinkToolExe: escapePath(program) } : {}),
      LinkIncremental: usesIpo(resolved, link.language) ? '' : LinkIncremental,
      GenerateManifest,
      ...(LinkDelaySign ? { LinkDelaySign } : {}),
      ...(LinkKeyFile ? { LinkKeyFile } : {}),
    },
  };
}

function librarianOf(resolved: ResolvedTarget): Linking {
  const mapped = mapFlags(resolved, 'LIB', wordsOf(archiveFlagsOf(resolved, linkerLanguageOf(resolved))));
  return { definitions: { Lib: settingsOf(mapped, (name) => name === 'AdditionalOptions') }, properties: {} };
}

function manifestSettings(resolved: ResolvedTarget): Settings {
  const settings: Settings = {};
  const files = sourcesOfKind(resolved, 'manifest');
  if (files.length > 0) settings.AdditionalManifestFiles = files.map(escapePath).join(';');
  const awareness = resolved.properties.get('VS_DPI_AWARE');
  if (awareness === 'PerMonitor') settings.EnableDpiAwareness = 'PerMonitorHighDPIAware';
  else if (isOn(awareness)) settings.EnableDpiAwareness = 'true';
  else if (!isOff(awareness)) {
    resolved.error(`The VS_DPI_AWARE of "${resolved.target.name}" must be PerMonitor, ON or OFF, not "${awareness}".`);
  } else if (awareness !== undefined) settings.EnableDpiAwareness = 'false';
  return settings;
}

export function linkingOf({ resolved, link }: TargetPlan): Linking {
  const { type } = resolved.target;
  // MSBuild has no project that stops at objects, so an object library is archived too.
  if (type === 'STATIC_LIBRARY' || type === 'OBJECT_LIBRARY') return librarianOf(resolved);
  if (!link) return { definitions: {}, properties: {} };
  const linking = linkerOf(resolved, link);
  const manifest = manifestSettings(resolved);
  if (Object.keys(manifest).length > 0) linking.definitions.Manifest = manifest;
  return linking;
}
