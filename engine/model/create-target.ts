// Makes a target, with what it takes from variables and from its directory.
import { upperCase } from '../host/bytes.ts';
import { splitList } from '../language/lists.ts';
import type { Slot } from '../language/variables.ts';
import type { Engine } from './engine.ts';
import { addLinkItem, linkItemsOf } from './link-items.ts';
import { propertyDefaults, xcodePropertyDefaults } from './target-defaults.ts';
import { Target, type TargetType } from './target.ts';

interface BoundDefault {
  readonly property: string;
  readonly slot: Slot;
  readonly fallback: string | undefined;
}

/** The defaults for each kind of target, with their variables looked up once. */
class BoundDefaults {
  private readonly byKind = new Map<string, readonly BoundDefault[]>();

  constructor(private readonly engine: Engine) {}

  /** Of several for one property, the last that has a value wins. */
  for({ type, isImported }: Target): readonly BoundDefault[] {
    const { variables, project } = this.engine;
    const configs = variables.text(project.generator?.isMultiConfig ? 'CMAKE_CONFIGURATION_TYPES' : 'CMAKE_BUILD_TYPE');
    const kind = `${type} ${isImported} ${configs}`;
    let bound = this.byKind.get(kind);
    if (!bound) {
      const ofXcode = project.generator?.buildsAppleProducts && !isImported ? xcodePropertyDefaults(type) : [];
      bound = [...propertyDefaults(type, isImported, splitList(upperCase(configs))), ...ofXcode].flatMap((entry) =>
        entry.variables.map((name) => ({ ...entry, slot: variables.slot(name) })).reverse(),
      );
      this.byKind.set(kind, bound);
    }
    return bound;
  }
}

function takeFromVariables(engine: Engine, target: Target): void {
  const { variables, project } = engine;
  const { properties, origin, type } = target;
  for (const { property, slot, fallback } of engine.state(BoundDefaults).for(target)) {
    const value = variables.read(slot) ?? fallback;
    if (value !== undefined) properties.set(property, value, origin);
  }
  if (type === 'SHARED_LIBRARY' || type === 'MODULE_LIBRARY')
    properties.set('POSITION_INDEPENDENT_CODE', 'True', origin);
  for (const setting of target.isImported ? [] : variables.list('CMAKE_VS_GLOBALS')) {
    const equals = setting.indexOf('=');
    if (equals > 0) properties.set(`VS_GLOBAL_${setting.slice(0, equals)}`, setting.slice(equals + 1), origin);
  }
  for (const [property, variable] of project.propertyDefinitions.initialized) {
    const value = variables.get(variable);
    if (value !== undefined) properties.set(property, value, origin);
  }
}

function takeFromDirectory(engine: Engine, target: Target): void {
  const { directory, properties } = target;
  for (const name of ['INCLUDE_DIRECTORIES', 'COMPILE_OPTIONS', 'LINK_OPTIONS', 'LINK_DIRECTORIES']) {
    const items = directory.properties.items(name);
    if (items.length > 0) properties.setItems(name, items);
  }
  for (const item of directory.systemIncludes) target.systemIncludes.push(item);
  if (directory.properties.isOn('SYSTEM')) properties.set('SYSTEM', 'ON', target.origin);
  if (!target.isCompiled) return;
  engine.cache.remove(`${target.name}_LIB_DEPENDS`);
  for (const item of linkItemsOf(directory.properties.list('LINK_LIBRARIES')))
    addLinkItem(engine, target, item, 'PUBLIC');
}

/** The caller has checked the name. An imported target is visible from this directory down, until `makeGlobal`. */
export function createTarget(engine: Engine, name: string, type: TargetType, isImported: boolean): Target {
  const { directory, project } = engine;
  const target = new Target(name, type, isImported, directory, engine.origin, engine.policies);
  directory.targets.push(target);
  // Custom targets may share a name where ALLOW_DUPLICATE_CUSTOM_TARGETS says so.
  (isImported || project.targets.has(name) ? directory.localTargets : project.targets).set(name, target);
  takeFromVariables(engine, target);
  if (!isImported) takeFromDirectory(engine, target);
  else target.properties.set('SYSTEM', 'ON', target.origin);
  if (isImported) target.packageName = engine.variables.get('CMAKE_FIND_PACKAGE_NAME');
  if (isImported && engine.importsGlobally) makeGlobal(target);
  return target;
}

export function makeGlobal(target: Target): void {
  target.isGlobal = true;
  target.directory.project.targets.set(target.name, target);
}
