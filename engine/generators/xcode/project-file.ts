// Puts the targets of one project into the objects of its project.pbxproj.
import { strip } from '../../host/bytes.ts';
import type { Directory } from '../../model/directory.ts';
import type { Planner } from '../../plan/planner.ts';
import { usesFolders } from '../top-directories.ts';
import { usualTypeOf } from './file-types.ts';
import { Group } from './groups.ts';
import { formatPbxproj, identifierOf, PbxObject, type PbxFields } from './pbxproj.ts';
import type { BuildFile, ListedFile, Phase, TargetConfiguration, XcodeTarget } from './project-model.ts';
import { projectConfiguration } from './project-settings.ts';

export interface XcodeProject {
  readonly name: string;
  readonly top: Directory;
  /** With all that they depend on. xcodebuild builds the first unless it is told otherwise. */
  readonly targets: readonly XcodeTarget[];
}

/** Attributes that are fields of the project, and no build settings. */
const projectFields = ['developmentRegion', 'knownRegions'];
/** Every phase has this buildActionMask. */
const ALL_ACTIONS = '2147483647';

function kindOf({ product }: XcodeTarget): string {
  return product ? 'PBXNativeTarget' : 'PBXAggregateTarget';
}

/** By which a scheme names the target. */
export function targetIdentifierOf(target: XcodeTarget): string {
  return identifierOf(kindOf(target), target.name);
}

/** The version in Xcode's own form, such as 1620 for 16.2. An older one would make Xcode offer an upgrade. */
export function upgradeVersionIn({ variables }: Directory): string {
  const [major = '', minor = '0', patch = '0'] = variables.text('XCODE_VERSION').split('.');
  return major + minor + patch;
}

class ProjectWriter {
  private readonly root: PbxObject;
  private readonly mainGroup: Group;
  private readonly targets = new Map<string, PbxObject>();
  private readonly products = new Map<string, PbxObject>();

  constructor(
    private readonly planner: Planner,
    private readonly project: XcodeProject,
  ) {
    this.root = new PbxObject('PBXProject', project.name, 'Project object');
    this.mainGroup = new Group(planner);
    for (const target of project.targets) {
      const { name, product } = target;
      this.targets.set(name, new PbxObject(kindOf(target), name, name));
      if (!product) continue;
      const fields = {
        explicitFileType: product.fileType,
        includeInIndex: '0',
        path: product.fileName,
        sourceTree: 'BUILT_PRODUCTS_DIR',
      };
      this.products.set(name, new PbxObject('PBXFileReference', `product ${name}`, product.fileName, fields));
    }
  }

  format(): string {
    const { planner, project } = this;
    const { top } = project;
    for (const target of project.targets) this.targets.get(target.name)!.fields = this.targetFields(target);
    const configurations = new Map(
      planner.project.configurations.map((config) => [config, projectConfiguration(planner, top, config)]),
    );
    const buildConfigurationList = this.configurationList('PBXProject', project.name, configurations);
    const products = new PbxObject('PBXGroup', 'products', 'Products', {
      children: [...this.products.values()],
      name: 'Products',
      sourceTree: '<group>',
    });
    const regions = top.variables.get('CMAKE_XCODE_ATTRIBUTE_knownRegions') ?? 'en,Base';
    this.root.fields = {
      attributes: { BuildIndependentTargetsInParallel: 'YES', LastUpgradeCheck: upgradeVersionIn(top) },
      buildConfigurationList,
      compatibilityVersion: 'Xcode 3.2',
      developmentRegion: top.variables.get('CMAKE_XCODE_ATTRIBUTE_developmentRegion') ?? 'en',
      hasScannedForEncodings: '0',
      knownRegions: regions.split(/[,;]/).map(strip).filter(Boolean),
      mainGroup: this.mainGroup.toObject([products]),
      productRefGroup: products,
      projectDirPath: top.sourceDirectory,
      projectRoot: '',
      targets: [...this.targets.values()],
    };
    return formatPbxproj(this.root);
  }

  private groupOf({ name, resolved }: XcodeTarget): Group {
    const { project } = this.planner;
    const folder = resolved
      ? resolved.properties.get('FOLDER')
      : (project.properties.get('PREDEFINED_TARGETS_FOLDER') ?? 'CMakePredefinedTargets');
    return this.mainGroup.below([...(usesFolders(project) && folder ? folder.split('/') : []), name]);
  }

  private targetFields(target: XcodeTarget): PbxFields {
    const { name, product, files, phases, dependencies, configurations } = target;
    const references = new Map(
      files.map((file) => [
        file,
        this.groupOf(target)
          .below(file.group?.split('\\') ?? [])
          .referenceTo(file),
      ]),
    );
    return {
      buildConfigurationList: this.configurationList(kindOf(target), name, configurations),
      buildPhases: phases.map((phase) => this.phase(name, phase, references)),
      buildRules: product && [],
      dependencies: dependencies.map((other) => this.dependency(name, other)),
      name,
      productName: name,
      productReference: this.products.get(name),
      productType: product?.type,
    };
  }

  private phase(targetName: string, phase: Phase, references: ReadonlyMap<ListedFile, PbxObject>): PbxObject {
    const { isa, name, files = [], fields } = phase;
    const key = `${targetName}\n${phase.key ?? name}`;
    const buildFile = ({ file, flags, attributes = [] }: BuildFile): PbxObject => {
      // What is only linked or embedded has no place among the target's sources.
      const fileRef =
        typeof file === 'string'
          ? this.products.get(file)!
          : (references.get(file) ?? this.mainGroup.below(['Frameworks']).referenceTo(file));
      const ATTRIBUTES = attributes.length > 0 ? attributes : undefined;
      const settings = ATTRIBUTES || flags ? { ATTRIBUTES, COMPILER_FLAGS: flags } : undefined;
      return new PbxObject('PBXBuildFile', `${key}\n${fileRef.id}`, `${fileRef.label} in ${name}`, {
        fileRef,
        settings,
      });
    };
    return new PbxObject(isa, key, name, {
      buildActionMask: ALL_ACTIONS,
      files: files.map(buildFile),
      runOnlyForDeploymentPostprocessing: '0',
      ...fields,
    });
  }

  private dependency(name: string, otherName: string): PbxObject {
    const key = `${name}\n${otherName}`;
    const target = this.targets.get(otherName)!;
    const targetProxy = new PbxObject('PBXContainerItemProxy', key, 'PBXContainerItemProxy', {
      containerPortal: this.root,
      proxyType: '1',
      remoteGlobalIDString: target.id,
      remoteInfo: otherName,
    });
    return new PbxObject('PBXTargetDependency', key, 'PBXTargetDependency', { target, targetProxy });
  }

  private configurationList(
    kind: string,
    owner: string,
    configurations: ReadonlyMap<string, TargetConfiguration>,
  ): PbxObject {
    const key = `${kind}\n${owner}`;
    const buildConfigurations = [...configurations].map(([name, { settings, xcconfig }]) => {
      const file = xcconfig === undefined ? undefined : { path: xcconfig, type: usualTypeOf(this.planner, xcconfig) };
      const names = Object.keys(settings).filter((each) => !projectFields.includes(each));
      return new PbxObject('XCBuildConfiguration', `${key}\n${name}`, name, {
        baseConfigurationReference: file && this.mainGroup.below(['Configurations']).referenceTo(file),
        buildSettings: Object.fromEntries(names.sort().map((each) => [each, settings[each]])),
        name,
      });
    });
    return new PbxObject('XCConfigurationList', key, `Build configuration list for ${kind} ${owner}`, {
      buildConfigurations,
      defaultConfigurationIsVisible: '0',
      defaultConfigurationName: this.planner.project.configurations[0],
    });
  }
}

export function formatProjectFile(planner: Planner, project: XcodeProject): string {
  return new ProjectWriter(planner, project).format();
}
