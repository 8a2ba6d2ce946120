// A project as an independent parser reads it, and the settings of its targets.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from '@bacons/xcode/json';
import { platforms, productSettings, usualSettings } from './defaults.ts';
import { levelOf, levelOfXcconfig, Scope, type Level } from './settings.ts';

const identifier = /^[\dA-F]{24}$/;

/** The root object, in which each identifier has become the object that it names. */
export function readProject(folder: string) {
  const { objects, rootObject } = parse(fs.readFileSync(`${folder}/project.pbxproj`, 'utf8'));
  const linked = (value, key) => {
    if (Array.isArray(value)) return value.map(linked);
    if (typeof value !== 'string' || !identifier.test(value) || key === 'remoteGlobalIDString') return value;
    if (!objects[value]) throw new Error(`${folder} has no object ${value}`);
    return objects[value];
  };
  for (const [id, object] of Object.entries(objects)) {
    for (const key of Object.keys(object)) object[key] = linked(object[key], key);
    object.id = id;
  }
  return objects[rootObject];
}

const sdkPaths = new Map<string, string>();

function sdkPathOf(sdk: string): string {
  if (sdk.includes('/')) return sdk;
  if (!sdkPaths.has(sdk))
    sdkPaths.set(sdk, execFileSync('xcrun', ['--sdk', sdk, '--show-sdk-path'], { encoding: 'utf8' }).trim());
  return sdkPaths.get(sdk)!;
}

export class Project {
  readonly root;
  readonly name: string;
  readonly sourceRoot: string;
  readonly config: string;

  constructor(
    folder: string,
    config: string | undefined,
    private readonly overrides: Level,
  ) {
    this.root = readProject(folder);
    this.name = path.basename(folder, '.xcodeproj');
    this.sourceRoot = path.resolve(folder, '..', this.root.projectDirPath);
    const names = this.root.buildConfigurationList.buildConfigurations.map(({ name }) => name);
    this.config = names.includes(config) ? config : this.root.buildConfigurationList.defaultConfigurationName;
  }

  targetNamed(name: string) {
    const target = this.root.targets.find((each) => String(each.name) === name);
    if (!target) throw new Error(`The project '${this.name}.xcodeproj' does not contain a target named '${name}'.`);
    return target;
  }

  scopeOf(target): Scope {
    const stated = [...this.levelsOf(this.root), ...this.levelsOf(target), this.overrides];
    const sdk = new Scope([{ SDKROOT: 'macosx' }, ...stated], {}).text('SDKROOT');
    const name = Object.keys(platforms).find((each) => path.basename(sdk).toLowerCase().startsWith(each)) ?? 'macosx';
    const { system, deployment, suffix, architectures } = platforms[name];
    const facts = {
      SRCROOT: this.sourceRoot.replaceAll('$', '$$$$'),
      PROJECT_NAME: this.name,
      TARGET_NAME: String(target.name),
      CONFIGURATION: this.config,
      PLATFORM_NAME: name,
      EFFECTIVE_PLATFORM_NAME: name === 'macosx' ? '' : `-${name}`,
      ARCHS_STANDARD: architectures,
      [`${deployment}_DEPLOYMENT_TARGET`]: '15.1',
      TRIPLE: `$(CURRENT_ARCH)-apple-${system}$(${deployment}_DEPLOYMENT_TARGET)${suffix}`,
    };
    const defaults = [usualSettings, facts, productSettings(target.productType, name !== 'macosx')];
    return new Scope([...defaults, ...stated, { SDKROOT: sdkPathOf(sdk) }], { sdk: name, config: this.config });
  }

  /** That of a product is where its own target puts it. */
  pathOf(reference, scope: Scope): string {
    if (reference.sourceTree !== 'BUILT_PRODUCTS_DIR')
      return path.resolve(this.sourceRoot, scope.expand(reference.path));
    const maker = this.scopeOf(this.root.targets.find(({ productReference }) => productReference === reference));
    return maker.expand('$(BUILT_PRODUCTS_DIR)/$(FULL_PRODUCT_NAME)');
  }

  private levelsOf({ buildConfigurationList }): Level[] {
    const { buildSettings, baseConfigurationReference: file } = buildConfigurationList.buildConfigurations.find(
      ({ name }) => name === this.config,
    );
    return [file ? levelOfXcconfig(fs.readFileSync(file.path, 'utf8')) : {}, levelOf(buildSettings)];
  }
}
