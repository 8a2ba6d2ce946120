// AUTOMOC, AUTOUIC and AUTORCC, expressed as the custom commands and sources that a project could have written.
import { Observations } from '../../genex/context.ts';
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { splitList, unique } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import type { CustomCommand } from '../../model/custom-command.ts';
import type { Properties } from '../../model/properties.ts';
import type { Target } from '../../model/target.ts';
import { definitionsOf } from '../compile/definitions.ts';
import { isGenerated } from '../custom/producers.ts';
import type { Planner } from '../planner.ts';
import { artifactsOf, intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { collectRequirements } from '../resolve/requirements.ts';
import { shortAutogenDirectoryOf } from '../resolve/short-names.ts';
import { sourcesOf, type Source } from '../resolve/sources.ts';
import { standardFlags } from '../resolve/standards.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import {
  companionHeaders,
  folderNameFor,
  headerExtensions,
  inclusionsIn,
  isFormHeader,
  stemOf,
  type AutogenInstructions,
  type Roots,
  type ScannedFile,
} from './instructions.ts';
import { addPrerequisitesTarget, addToolTarget, families, globalTargetOf } from './targets.ts';

type QtTool = 'MOC' | 'UIC' | 'RCC';
const tools: readonly QtTool[] = ['MOC', 'UIC', 'RCC'];

function qtVersionOf(resolved: ResolvedTarget): { major: number; minor: number } | undefined {
  const { variables, target } = resolved;
  const read = (name: string): number => Number(variables.get(name) ?? target.directory.properties.get(name));
  const known = ['Qt6Core_VERSION', 'Qt5Core_VERSION', 'QT_VERSION']
    .map((stem) => ({ major: read(`${stem}_MAJOR`), minor: read(`${stem}_MINOR`) }))
    .filter(({ major }) => major);
  const linked = Number(resolved.evaluate('$<TARGET_PROPERTY:QT_MAJOR_VERSION>'));
  return known.find(({ major }) => !linked || major === linked) ?? (linked ? { major: linked, minor: 0 } : undefined);
}

function isSkipped(properties: Properties | undefined, tool: QtTool): boolean {
  return properties !== undefined && (properties.isOn('SKIP_AUTOGEN') || properties.isOn(`SKIP_AUTO${tool}`));
}

/** The rules of one target in one configuration. */
class QtRules {
  readonly directory: string;
  private readonly suffix: string;
  private readonly roots: Roots;
  /** For each tool, the targets that make its program. */
  private readonly toolTargets: Record<QtTool, string[]> = { MOC: [], UIC: [], RCC: [] };
  readonly commands: CustomCommand[] = [];
  readonly leadingSources: string[] = [];
  readonly trailingSources: string[] = [];
  /** The scanned files that the build has to make first. */
  readonly generatedInputs: string[] = [];
  readonly includeDirectory: string;

  constructor(
    private readonly resolved: ResolvedTarget,
    private readonly version: { major: number; minor: number },
  ) {
    const { target, properties, planner, config } = resolved;
    const { sourceDirectory, binaryDirectory } = target.directory;
    this.directory = planner.host.paths.resolve(
      binaryDirectory,
      properties.get('AUTOGEN_BUILD_DIR') || shortAutogenDirectoryOf(planner, target) || `${target.name}_autogen`,
    );
    this.suffix = planner.project.generator?.isMultiConfig ? `_${config}` : '';
    this.includeDirectory = `${this.directory}/include${this.suffix}`;
    this.roots = {
      CurrentSource: sourceDirectory,
      CurrentBinary: binaryDirectory,
      ProjectSource: planner.project.sourceDirectory,
      ProjectBinary: planner.project.binaryDirectory,
    };
    if (this.uses('MOC') || this.uses('UIC')) this.addScan();
    if (this.uses('RCC'))
      for (const source of sourcesOf(resolved).all)
        if (extensionOf(source.path) === '.qrc' && !isSkipped(source.properties, 'RCC')) this.addResources(source);
  }

  /** Whether moc can say which files it has read. */
  get hasDepfiles(): boolean {
    const { major, minor } = this.version;
    return major > 5 || (major === 5 && minor >= 15);
  }

  private uses(tool: QtTool): boolean {
    const { properties, target } = this.resolved;
    // uic comes with Qt's widgets, and projects without those turn AUTOUIC on all the same.
    const hasUic = (): boolean =>
      Boolean(properties.get('AUTOUIC_EXECUTABLE') || target.directory.findTarget(`Qt${this.version.major}::uic`));
    return properties.isOn(`AUTO${tool}`) && (tool !== 'UIC' || hasUic());
  }

  private programOf(tool: QtTool): string {
    const { resolved } = this;
    const observed = new Observations();
    const stated = resolved.evaluatedProperty(`AUTO${tool}_EXECUTABLE`, undefined, observed);
    this.toolTargets[tool] = [...(observed.dependencies ?? [])].map(({ name }) => name);
    if (stated) return stated;
    const name = `Qt${this.version.major}::${tool.toLowerCase()}`;
    const program = resolved.target.directory.findTarget(name);
    if (!program)
      resolved.error(
        `"${resolved.target.name}" has AUTO${tool} on, but there is no target ${name}. Find the Qt package that has it.`,
      );
    else this.toolTargets[tool].push(name);
    return program ? artifactsOf(resolved.peer(program)).main.path : name;
  }

  private command(
    parts: Pick<CustomCommand, 'outputs' | 'depends' | 'commandLines' | 'comment'> & Partial<CustomCommand>,
  ): void {
    const { directory, origin, policies } = this.resolved.target;
    this.commands.push({
      directory,
      origin,
      policies: policies.with('CMP0116', 'NEW'),
      byproducts: [],
      verbatim: true,
      ...parts,
    });
  }

  /** Older projects expect generated files, and headers that end in .hh, to be left alone. */
  private policiesAllow(path: string): boolean {
    const { resolved } = this;
    const { policies, origin } = resolved.target.directory;
    const concerned = { CMP0071: isGenerated(resolved, path), CMP0100: extensionOf(path) === '.hh' };
    const obstacle = (['CMP0071', 'CMP0100'] as const).find((id) => concerned[id] && !policies.isNew(id));
    if (obstacle && policies.status(obstacle) === 'WARN')
      resolved.warnOnce(
        unsetPolicyMessage(obstacle, `AUTOMOC and AUTOUIC skip\n  ${path}\nSet its SKIP_AUTOGEN if that is meant.`),
        origin,
      );
    return obstacle === undefined;
  }

  private scannedFiles(): ScannedFile[] {
    const { resolved } = this;
    return sourcesOf(resolved).all.flatMap(({ path, properties, language }) => {
      const isHeader = headerExtensions.includes(extensionOf(path).toLowerCase());
      const file = {
        path,
        isHeader,
        usesMoc: this.uses('MOC') && !isSkipped(properties, 'MOC'),
        usesUic: this.uses('UIC') && !isSkipped(properties, 'UIC'),
      };
      const isCandidate = (isHeader || language === 'CXX' || language === 'OBJCXX') && (file.usesMoc || file.usesUic);
      return isCandidate && this.policiesAllow(path) ? file : [];
    });
  }

  private mocSettings(): AutogenInstructions['moc'] {
    const { resolved, version } = this;
    const { properties, variables } = resolved;
    const includeDirectories = unique([
      ...(variables.isOn('CMAKE_INCLUDE_CURRENT_DIR') ? [this.roots.CurrentBinary, this.roots.CurrentSource] : []),
      ...(properties.has('AUTOMOC_INCLUDE_DIRECTORIES')
        ? resolved.evaluatedList('AUTOMOC_INCLUDE_DIRECTORIES')
        : collectRequirements(resolved, 'INCLUDE_DIRECTORIES', 'compile', 'CXX').map(({ value }) => value)),
    ]);
    const definitions = [
      ...definitionsOf(resolved, 'CXX').map(({ value }) => value),
      ...(variables.get('CMAKE_SYSTEM_NAME') === 'Windows' ? ['WIN32'] : []),
    ];
    const flags = [
      ...definitions.map((each) => `-D${each}`),
      ...includeDirectories.map((each) => (each.endsWith('.framework') ? `-F${directoryOf(each)}` : `-I${each}`)),
    ];
    const implicit = variables.list('CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES').map((each) => `-I${each}`);
    const isAtLeast = (minor: number): boolean => version.major > 5 || (version.major === 5 && version.minor >= minor);
    const predefines =
      properties.isOn('AUTOMOC_COMPILER_PREDEFINES') && isAtLeast(8)
        ? variables.list('CMAKE_CXX_COMPILER_PREDEFINES_COMMAND')
        : [];
    return {
      command: [this.programOf('MOC'), ...flags, ...implicit, ...resolved.evaluatedList('AUTOMOC_MOC_OPTIONS')],
      macroNames: unique(collectRequirements(resolved, 'AUTOMOC_MACRO_NAMES', 'compile').map(({ value }) => value)),
      includeDirectories,
      predefinesCommand: predefines.length > 0 ? [...predefines, ...standardFlags(resolved, 'CXX'), ...flags] : [],
      writesDepfiles: this.hasDepfiles,
      isRelaxed: variables.isOn('CMAKE_AUTOMOC_RELAXED_MODE'),
      usesPathPrefix: properties.isOn('AUTOMOC_PATH_PREFIX'),
    };
  }

  private uicSettings(): AutogenInstructions['uic'] {
    const { resolved } = this;
    const forms = resolved.target.directory.sources.withProperty('AUTOUIC_OPTIONS');
    return {
      command: [
        this.programOf('UIC'),
        ...collectRequirements(resolved, 'AUTOUIC_OPTIONS', 'compile').map(({ value }) => value),
      ],
      searchPaths: resolved.properties
        .list('AUTOUIC_SEARCH_PATHS')
        .map((path) => resolved.planner.host.paths.resolve(this.roots.CurrentSource, path)),
      optionsByForm: Object.fromEntries(
        forms.map(({ path, properties }) => [path, properties.list('AUTOUIC_OPTIONS')]),
      ),
    };
  }

  private addScan(): void {
    const { resolved, directory, suffix, includeDirectory } = this;
    const { planner, target } = resolved;
    const files = this.scannedFiles();
    const companions = files
      .flatMap(({ path, isHeader }) => (isHeader ? [] : companionHeaders(path)))
      .filter((path) => planner.listing(directoryOf(path)).has(path.slice(path.lastIndexOf('/') + 1)));
    const skipped = (tool: QtTool): string[] =>
      companions.filter(
        (path) => isSkipped(target.directory.sources.find(path)?.properties, tool) || !this.policiesAllow(path),
      );
    const formUsers = this.uses('UIC')
      ? [...files.filter(({ usesUic }) => usesUic).map(({ path }) => path), ...companions]
      : [];
    const formHeaders = formUsers
      .flatMap((path) => inclusionsIn(planner.host.files.readIfPresent(path) ?? ''))
      .filter(isFormHeader);
    const instructions: AutogenInstructions = {
      roots: this.roots,
      directory,
      folderSuffix: suffix,
      recordDirectory: `${target.directory.binaryDirectory}/CMakeFiles/${target.name}_autogen.dir`,
      jobs: Number(target.properties.get('AUTOGEN_PARALLEL')) || undefined,
      isVerbose: resolved.variables.isOn('CMAKE_AUTOGEN_VERBOSE'),
      includeDirectory,
      compilation: `${directory}/mocs_compilation${suffix}.cpp`,
      stamp: `${directory}/timestamp${suffix}`,
      declaredHeaders: unique(formHeaders.map((name) => planner.host.paths.resolve(includeDirectory, name))),
      lateStamp: `${directory}/late_forms${suffix}`,
      files,
      skipped: { moc: skipped('MOC'), uic: skipped('UIC') },
      moc: this.uses('MOC') ? this.mocSettings() : undefined,
      uic: this.uses('UIC') ? this.uicSettings() : undefined,
    };
    const file = `${intermediateDirectoryOf(resolved)}/autogen.json`;
    planner.host.files.writeIfChanged(file, JSON.stringify(instructions));
    // Qt's rules wait for this name, whatever the configuration.
    const commonStamp = suffix ? [`$<$<CONFIG:${resolved.config}>:${directory}/timestamp>`] : [];
    this.command({
      outputs: [instructions.stamp],
      byproducts: [instructions.compilation, instructions.lateStamp, ...instructions.declaredHeaders, ...commonStamp],
      depends: [
        file,
        ...files.map(({ path }) => path),
        ...this.toolTargets.MOC,
        ...this.toolTargets.UIC,
        ...resolved.evaluatedList('AUTOGEN_TARGET_DEPENDS'),
      ],
      commandLines: [[planner.host.installation.command, '-E', 'qt_autogen', file]],
      depfile: `${instructions.stamp}.d`,
      comment: `Running moc and uic for ${target.name}`,
      owner: `${target.name}_autogen`,
    });
    this.leadingSources.push(instructions.compilation);
    this.generatedInputs.push(...files.map(({ path }) => path).filter((path) => isGenerated(resolved, path)));
  }

  private addResources({ path, properties }: Source): void {
    const { resolved } = this;
    const { host } = resolved.planner;
    const folder = folderNameFor(host.paths, this.roots, path);
    const output = `${this.directory}/${folder}${this.suffix}/qrc_${stemOf(path)}.cpp`;
    const listing = (host.files.readIfPresent(path) ?? '').replace(/<!--.*?-->/gs, '');
    const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
    const listed = [...listing.matchAll(/<file[^>]*>([^<]+)</g)].map(([, name]) =>
      name!.trim().replace(/&(\w+);/g, (all, entity: string) => entities[entity] ?? all),
    );
    const options = [...resolved.evaluatedList('AUTORCC_OPTIONS'), ...splitList(properties.get('AUTORCC_OPTIONS'))];
    // The name is part of the functions that rcc writes, so it must be unique in the target.
    const hasNamesake = sourcesOf(resolved).all.some(
      (other) => other.path !== path && nameOf(other.path) === nameOf(path),
    );
    const naming = options.some((option) => /^--?name$/.test(option))
      ? []
      : ['-name', stemOf(path).replaceAll('-', '_') + (hasNamesake ? `_${folder}` : '')];
    // Files that rules generate must be known before the first build; rcc reports the rest.
    const generated = listed
      .map((name) => host.paths.resolve(directoryOf(path), name))
      .filter((file) => isGenerated(resolved, file));
    if (!isGenerated(resolved, path)) resolved.planner.project.inputFiles.add(path);
    const rcc = this.programOf('RCC');
    this.command({
      outputs: [output],
      depends: [path, ...generated, ...this.toolTargets.RCC],
      commandLines: [[host.installation.command, '-E', 'qt_resources', path, output, rcc, ...naming, ...options]],
      depfile: `${output}.d`,
      comment: `Running rcc for ${stemOf(path)}.qrc`,
    });
    this.trailingSources.push(output);
  }
}

function apply(target: Target, rules: QtRules, inConfiguration: (text: string) => string): void {
  const { properties, directory, origin } = target;
  const scan = rules.commands.find(({ byproducts }) => byproducts.length > 0);
  directory.customCommands.push(...rules.commands);
  for (const path of rules.leadingSources) properties.prepend('SOURCES', inConfiguration(path), origin);
  for (const path of rules.trailingSources) {
    properties.append('SOURCES', inConfiguration(path), origin);
    directory.sources.findOrAdd(path).properties.set('SKIP_UNITY_BUILD_INCLUSION', 'ON');
  }
  for (const path of [...rules.leadingSources, ...rules.trailingSources])
    directory.sources.findOrAdd(path).properties.set('SKIP_LINTING', 'ON');
  // A folder that the project chose may hold other things.
  if (rules.commands.length > 0 && !properties.get('AUTOGEN_BUILD_DIR'))
    properties.append('ADDITIONAL_CLEAN_FILES', inConfiguration(rules.directory), origin);
  if (!scan) return;
  const item = { value: inConfiguration(rules.includeDirectory), origin };
  // The policy counts as it stands at the end of the directory, and not inside the function of Qt's that made the target.
  const isSystem = properties.has('AUTOGEN_USE_SYSTEM_INCLUDE')
    ? properties.isOn('AUTOGEN_USE_SYSTEM_INCLUDE')
    : directory.policies.isNew('CMP0151');
  if (isSystem) {
    properties.append('INCLUDE_DIRECTORIES', item.value, origin);
    target.systemIncludes.push(item);
  } else properties.prepend('INCLUDE_DIRECTORIES', item.value, origin);
  if (properties.isOn('AUTOUIC'))
    properties.append(SHARED_OBJECT_DEPENDS, inConfiguration(scan.byproducts[1]!), origin);
}

/** A target property of our own: files that every one of its objects depends on. */
export const SHARED_OBJECT_DEPENDS = '_MORTISE_OBJECT_DEPENDS';

/** Changes the project, so what `planner` has worked out is void afterwards. False when there was nothing to add. */
export function addQtRules(planner: Planner): boolean {
  const { project } = planner;
  const users = [...project.targets.values()].filter(
    (target) => target.isCompiled && tools.some((tool) => target.properties.isOn(`AUTO${tool}`)),
  );
  const all = users.flatMap((target) =>
    project.configurations.flatMap((config) => {
      const resolved = planner.resolve(target, config);
      const version = qtVersionOf(resolved);
      if (!version)
        resolved.warnOnce(
          `"${target.name}" has AUTOMOC, AUTOUIC or AUTORCC on, but no Qt was found, so they are off.`,
          target.directory.origin,
        );
      return version ? { target, config, rules: new QtRules(resolved, version) } : [];
    }),
  );
  const inConfiguration = (config: string, text: string): string =>
    project.generator?.isMultiConfig ? `$<$<CONFIG:${config}>:${text}>` : text;
  for (const directory of project.directories) for (const family of families) globalTargetOf(directory, family);
  for (const target of users) {
    const own = all.filter((each) => each.target === target);
    for (const { config, rules } of own) apply(target, rules, (text) => inConfiguration(config, text));
    for (const family of families) {
      const outputs = own.flatMap(({ config, rules }) =>
        (family === 'AUTOGEN' ? rules.leadingSources : rules.trailingSources).map((path) =>
          inConfiguration(config, path),
        ),
      );
      addToolTarget(planner, target, family, outputs);
    }
    const inputs = own.flatMap(({ config, rules }) =>
      rules.generatedInputs.map((path) => inConfiguration(config, path)),
    );
    // CMake makes this one only where the build tool reads moc's dependency files.
    if (own[0]?.rules.hasDepfiles && !project.generator?.composesCommands)
      addPrerequisitesTarget(planner, target, inputs);
  }
  return all.length > 0;
}
