// The step that links or archives a target, with its build events around it.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { isFramework } from '../../model/bundles.ts';
import { installNameDirectoryOf } from '../apple/install-names.ts';
import { finishingOf } from '../apple/link-finishing.ts';
import { buildsAppleProducts } from '../apple/product-folders.ts';
import type { LinkFragment, LinkStep, Requirement } from '../build-plan.ts';
import { languageFlags, quoteAll } from '../compile/flags.ts';
import { deviceLinkOf } from '../cuda/device-link.ts';
import { buildEventsOf, describeWithEvents } from '../custom/steps.ts';
import { listIn, type DirectoryConfig } from '../directory-config.ts';
import { recordingLauncherOf } from '../instrumentation.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import { forLinkLine, fromBuildFileSyntax } from '../raw-text.ts';
import { artifactsOf, importLibraryOf, intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { linkerLanguageOf } from '../resolve/link-language.ts';
import { collectRequirements, fromToolchain, linkPurposeOf } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { linkResponseFileFor, responseFileFor } from '../response-files.ts';
import { expandToText } from '../rule-template.ts';
import { joinFragments } from '../shell.ts';
import {
  launcherOf,
  ruleCommands,
  ruleLauncherOf,
  targetPlaceholder,
  toolPlaceholder,
  usesIpo,
} from '../tool-variables.ts';
import { compilePdbOf } from '../windows/debug-databases.ts';
import { moduleDefinitionOf } from '../windows/module-definitions.ts';
import { quoteForLinker, quoteLinkerOutput } from '../windows/watcom.ts';
import { spelledLibrariesOf } from './libraries.ts';
import { linkedObjectsOf, sourcesOfKind } from './objects.ts';
import { archiveFlagsOf, linkerChoiceOf, linkFlagsOf, versionNumbers, wrapLinkerOptions } from './options.ts';
import { indirectSearchFlag, searchPathFragments } from './search-paths.ts';

const kinds: Readonly<Record<string, { readonly rule: string; readonly noun: string }>> = {
  EXECUTABLE: { rule: 'LINK_EXECUTABLE', noun: 'executable' },
  STATIC_LIBRARY: { rule: 'CREATE_STATIC_LIBRARY', noun: 'static library' },
  SHARED_LIBRARY: { rule: 'CREATE_SHARED_LIBRARY', noun: 'shared library' },
  MODULE_LIBRARY: { rule: 'CREATE_SHARED_MODULE', noun: 'shared module' },
};

/** The variable of a rule, and that of its variant for link-time optimization if the toolchain has one. */
const ruleNamesIn = memoizeShared(({ variables }: DirectoryConfig, language: string) => {
  const names = Object.values(kinds).map(({ rule }) => rule);
  return new Map(
    [...names, 'CREATE_MACOSX_FRAMEWORK', 'ARCHIVE_CREATE', 'ARCHIVE_FINISH'].map((name) => {
      const plain = `CMAKE_${language}_${name}`;
      return [name, { plain, optimized: variables.get(`${plain}_IPO`) ? `${plain}_IPO` : undefined }];
    }),
  );
});

function rulesOf(resolved: ResolvedTarget, language: string): readonly string[] {
  const { target, variables, planner, directoryConfig } = resolved;
  const variant = (name: string): string => {
    const { plain, optimized } = ruleNamesIn(directoryConfig, language).get(name)!;
    return optimized && usesIpo(resolved, language) ? optimized : plain;
  };
  const rule = variant(
    isFramework(target) && target.type === 'SHARED_LIBRARY' ? 'CREATE_MACOSX_FRAMEWORK' : kinds[target.type]!.rule,
  );
  const hasArchiver = target.type === 'STATIC_LIBRARY' && variables.get(variant('ARCHIVE_CREATE'));
  // MSBuild links without a rule, as it must for a DLL of assembly alone.
  if (planner.project.generator?.composesCommands && !variables.get(rule) && !hasArchiver) return [];
  if (target.type === 'EXECUTABLE' && artifactsOf(resolved).importLibrary) {
    // Watcom's and Embarcadero's linkers leave a program's import library to another tool.
    return [
      ...ruleCommands(resolved, rule, language),
      ...listIn(directoryConfig, `CMAKE_${language}_CREATE_IMPORT_LIBRARY`),
    ];
  }
  if (target.type !== 'STATIC_LIBRARY' || variables.get(rule)) return ruleCommands(resolved, rule, language);
  // An archiver adds to an existing file, where the objects of removed sources would linger.
  return [
    planner.shell.removeFile('<TARGET>'),
    ...ruleCommands(resolved, variant('ARCHIVE_CREATE'), language),
    ...listIn(directoryConfig, variant('ARCHIVE_FINISH')),
  ];
}

/** The symbolic links that lead from the plain name to the real file. */
function versionLinksOf(resolved: ResolvedTarget): { paths: string[]; commands: string[] } {
  const { main, sonamePath, namePath } = artifactsOf(resolved);
  if (sonamePath === main.path && namePath === main.path) return { paths: [], commands: [] };
  const chain = unique([main.path, sonamePath, isFramework(resolved.target) ? main.path : namePath]);
  const { shell } = resolved.planner;
  const program = shell.isWindows
    ? `${toolPlaceholder(resolved, 'CMAKE_COMMAND', 'LINK')} -E create_symlink`
    : 'ln -sf';
  const paths = chain.slice(1);
  return {
    paths,
    commands: paths.map(
      (path, index) => `${program} ${shell.quote(nameOf(chain[index]!))} ${resolved.shellPath(path)}`,
    ),
  };
}

function namePlaceholder(resolved: ResolvedTarget, name: string, language: string): string | undefined {
  const { variables, properties, planner } = resolved;
  const { main, soname } = artifactsOf(resolved);
  const ifSoname = (text: string): string => (soname === undefined || text === '' ? '' : planner.shell.quote(text));
  switch (name) {
    case 'TARGET':
      return quoteLinkerOutput(resolved, language, main.path);
    case 'TARGET_QUOTED':
      return `"${resolved.commandPath(main.path)}"`;
    case 'TARGET_UNQUOTED':
      return resolved.commandPath(main.path);
    case 'TARGET_BASE':
      return resolved.shellPath(main.path.slice(0, main.path.length - extensionOf(main.path).length));
    case 'TARGET_IMPLIB':
      return resolved.shellPath(importLibraryOf(resolved).path);
    case 'TARGET_COMPILE_PDB':
      return resolved.shellPath(compilePdbOf(resolved));
    case 'SONAME_FLAG':
      return soname === undefined ? '' : variables.text(`CMAKE_SHARED_LIBRARY_SONAME_${language}_FLAG`);
    case 'TARGET_SONAME':
      return ifSoname(soname ?? '');
    case 'TARGET_INSTALLNAME_DIR':
      return ifSoname(installNameDirectoryOf(resolved, 'build'));
    case 'TARGET_VERSION_MAJOR':
    case 'TARGET_VERSION_MINOR':
      return String(versionNumbers(properties.get('VERSION'))[name.endsWith('MAJOR') ? 0 : 1]);
    case 'MANIFESTS':
      return sourcesOfKind(resolved, 'manifest')
        .map((path) => variables.text(`CMAKE_${language}_LINKER_MANIFEST_FLAG`) + resolved.shellPath(path))
        .join(' ');
    default:
      return targetPlaceholder(resolved, name, language);
  }
}

/** The linker's own list of the files that it read, where it can write one. */
function dependencyReportOf(
  resolved: ResolvedTarget,
  language: string,
): { depfile: string; flags: Requirement[] } | undefined {
  const { variables, properties, target } = resolved;
  if (target.type === 'STATIC_LIBRARY' || properties.isOn('LINK_DEPENDS_NO_SHARED')) return undefined;
  if (buildsAppleProducts(resolved.planner)) return undefined;
  const isAllowed = isOn(variables.get('CMAKE_LINK_DEPENDS_USE_LINKER') ?? 'ON');
  if (!isAllowed || !variables.isOn(`CMAKE_${language}_LINK_DEPENDS_USE_LINKER`)) return undefined;
  const depfile = `${intermediateDirectoryOf(resolved)}/link.d`;
  const options = variables
    .list(`CMAKE_${language}_LINKER_DEPFILE_FLAGS`)
    .map((flag) => fromToolchain(flag.replace('<DEP_FILE>', () => resolved.commandPath(depfile))));
  return { depfile, flags: quoteAll(resolved, wrapLinkerOptions(resolved, options, language)) };
}

function toolCommands(
  resolved: ResolvedTarget,
  language: string,
  objects: readonly string[],
  fragments: readonly LinkFragment[],
): { commands: string[]; responseFile: string | undefined } {
  const { planner, target } = resolved;
  const text = (isFlag: boolean): string => {
    const chosen = fragments.filter(({ role }) => (role === 'flags') === isFlag);
    const joined = chosen.map(({ value }) => value).join(' ');
    return forLinkLine(planner, isFlag ? joined : fromBuildFileSyntax(planner, joined));
  };
  const objectText = objects.map((path) => quoteForLinker(resolved, language, resolved.commandPath(path))).join(' ');
  const libraryText = text(false);
  const rules = rulesOf(resolved, language).filter((rule) => !rule.startsWith(':'));
  const joint = linkResponseFileFor(resolved, language, rules, { objects: objectText, libraries: libraryText });
  const shortened = (own: string, other: string): string =>
    responseFileFor(resolved, own, `CMAKE_${language}_RESPONSE_FILE_LINK_FLAG`, other.length)?.argument ?? own;
  const compileFlags = (): string => forLinkLine(planner, joinFragments(languageFlags(resolved, language, 'link')));
  const linker = target.type === 'STATIC_LIBRARY' ? undefined : linkerChoiceOf(resolved, language).program;
  const values: Readonly<Record<string, (() => string) | undefined>> = {
    OBJECTS: () => joint?.argument ?? shortened(objectText, libraryText),
    OBJECTS_QUOTED: () => objects.map((path) => `"${resolved.commandPath(path)}"`).join(' '),
    LINK_LIBRARIES: () => (joint ? '' : shortened(libraryText, objectText)),
    LINK_FLAGS: () => text(true),
    FLAGS: compileFlags,
    LANGUAGE_COMPILE_FLAGS: compileFlags,
    CMAKE_LINKER: linker ? (): string => planner.shell.quotePath(linker) : undefined,
  };
  const launcher =
    target.type === 'STATIC_LIBRARY' ? '' : launcherOf(resolved, `${language}_LINKER_LAUNCHER`, language);
  const ruleLauncher = ruleLauncherOf(resolved, 'RULE_LAUNCH_LINK');
  const valueOf = (name: string): string => {
    const value =
      values[name]?.() ?? namePlaceholder(resolved, name, language) ?? toolPlaceholder(resolved, name, 'LINK');
    const isLaunched = launcher !== '' && (name === `CMAKE_${language}_COMPILER` || name === 'CMAKE_LINKER');
    return isLaunched ? joinFragments([launcher, value]) : value;
  };
  const recorder = recordingLauncherOf(resolved, {
    role: 'link',
    language,
    outputs: [artifactsOf(resolved).main.path],
  });
  const commands = rules.map((rule) =>
    rule.includes('<CMAKE_')
      ? (recorder ? `${recorder} -- ` : '') + expandToText(joinFragments([ruleLauncher, rule]), valueOf)
      : expandToText(rule, valueOf),
  );
  return { commands, responseFile: joint?.path };
}

function unusedLibraryCheck(resolved: ResolvedTarget): string[] {
  const { properties, target } = resolved;
  const check =
    properties.isOn('LINK_WHAT_YOU_USE') && target.type !== 'STATIC_LIBRARY'
      ? resolved.quotedList('CMAKE_LINK_WHAT_YOU_USE_CHECK')
      : [];
  return check.length > 0
    ? [
        `${check.join(' ')} ${resolved.planner.shell.quotePath(artifactsOf(resolved).main.path)} | sed 's/^Unused/Warning: &/'`,
      ]
    : [];
}

export const linkStepOf = memoize((resolved): LinkStep | undefined => {
  const { target, variables, properties, planner } = resolved;
  const language = linkerLanguageOf(resolved);
  if (language === '') {
    planner.reporter.errorOnce(
      `No source of "${target.name}" is in an enabled language, so it cannot be linked. Enable the language in project(), or set LINKER_LANGUAGE.`,
    );
    return undefined;
  }
  const isArchive = target.type === 'STATIC_LIBRARY';
  const { main, importLibrary } = artifactsOf(resolved);
  const objects = linkedObjectsOf(resolved).concat(deviceLinkOf(resolved)?.outputs ?? []);
  const definition = moduleDefinitionOf(resolved, objects, language);
  const report = dependencyReportOf(resolved, language);
  const flags = isArchive
    ? archiveFlagsOf(resolved, language)
    : [...linkFlagsOf(resolved, language), ...(report?.flags ?? []), ...definition.flag];
  const fragments = flags.map((flag): LinkFragment => ({ ...flag, role: 'flags' }));
  const inputs = objects.concat(definition.inputs, sourcesOfKind(resolved, 'manifest'));
  if (!isArchive) {
    const libraries = spelledLibrariesOf(resolved);
    const closing = [indirectSearchFlag(resolved), variables.text(`CMAKE_${language}_STANDARD_LIBRARIES`)].filter(
      Boolean,
    );
    const all = [
      ...searchPathFragments(resolved),
      ...libraries.fragments,
      ...closing.map((value): LinkFragment => ({ ...fromToolchain(value), role: 'libraries' })),
    ];
    for (const fragment of all) fragments.push(fragment);
    for (const file of libraries.files) inputs.push(file);
    for (const { value } of collectRequirements(resolved, 'LINK_DEPENDS', linkPurposeOf(resolved), language)) {
      inputs.push(planner.host.paths.resolve(planner.project.binaryDirectory, value));
    }
  }
  const links = versionLinksOf(resolved);
  const finishing = finishingOf(resolved, language);
  const [before, after] = [buildEventsOf(resolved, ['PRE_BUILD', 'PRE_LINK']), buildEventsOf(resolved, ['POST_BUILD'])];
  const tools = toolCommands(resolved, language, objects, fragments);
  if (tools.responseFile) inputs.push(tools.responseFile);
  // Xcode refuses to clean a folder that it has not made itself.
  if (!buildsAppleProducts(planner))
    planner.supportDirectories.add(
      directoryOf(resolved.isDllPlatform ? importLibraryOf(resolved).path : (importLibrary ?? main).path),
    );
  return {
    language,
    objects,
    preparations: definition.commands,
    completions: [...links.commands, ...finishing.commands],
    fragments,
    outputs: [main.path, ...links.paths],
    byproducts: [
      ...(importLibrary ? [importLibrary.path] : []),
      ...finishing.links,
      ...before.byproducts,
      ...after.byproducts,
    ],
    inputs: isArchive ? inputs : unique(inputs),
    commands: [
      ...before.commands,
      ...definition.commands,
      ...tools.commands,
      ...unusedLibraryCheck(resolved),
      ...links.commands,
      ...finishing.commands,
      ...after.commands,
    ],
    description: describeWithEvents(
      before,
      `Linking ${language} ${kinds[target.type]!.noun} ${resolved.commandPath(main.path)}`,
      after,
    ),
    depfile: report?.depfile,
    isSymbolic: false,
    usesTerminal: before.usesTerminal || after.usesTerminal,
    pool: properties.get('JOB_POOL_LINK'),
  };
});
