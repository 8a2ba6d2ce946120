// Turns the components of a Common Package Specification file into imported targets.
import { upperCase } from '../../../host/bytes.ts';
import { directoryOf, joinPath } from '../../../host/paths.ts';
import { CommandError } from '../../../language/errors.ts';
import { createTarget } from '../../../model/create-target.ts';
import type { Engine } from '../../../model/engine.ts';
import type { Target, TargetType } from '../../../model/target.ts';
import { objectIn, textIn, textsIn, type CpsFile, type CpsPackage, type JsonObject } from './description.ts';
import { importModules } from './modules.ts';

const targetTypes: Readonly<Record<string, TargetType>> = {
  archive: 'STATIC_LIBRARY',
  dylib: 'SHARED_LIBRARY',
  module: 'MODULE_LIBRARY',
  executable: 'EXECUTABLE',
  interface: 'INTERFACE_LIBRARY',
  symbolic: 'INTERFACE_LIBRARY',
};
const languages: Readonly<Record<string, string>> = {
  c: 'C',
  'c++': 'CXX',
  cpp: 'CXX',
  cxx: 'CXX',
  cuda: 'CUDA',
  hip: 'HIP',
  fortran: 'Fortran',
  objc: 'OBJC',
  objcxx: 'OBJCXX',
  swift: 'Swift',
};

function onlyFor(language: string, value: string): string[] {
  if (language === '*') return [value];
  return languages[language] ? [`$<$<COMPILE_LANGUAGE:${languages[language]}>:${value}>`] : [];
}

/** An attribute is a list, or has one for each language. */
function byLanguage(attribute: unknown, convert: (value: string) => string = String): string[] {
  return Object.entries(Array.isArray(attribute) ? { '*': attribute } : objectIn(attribute)).flatMap(
    ([language, values]) => textsIn(values).flatMap((value) => onlyFor(language, convert(value))),
  );
}

/** A language's own value of a macro replaces the one for all languages. */
function definitionsIn(attribute: unknown): string[] {
  const tables = Object.entries(objectIn(attribute)).map(([language, table]) => [language, objectIn(table)] as const);
  return tables.flatMap(([language, table]) =>
    Object.entries(table).flatMap(([name, value]) => {
      const definition = value === null ? name : `${name}=${String(value)}`;
      const overriding = tables.flatMap(([other, its]) => (name in its ? (languages[other] ?? []) : []));
      if (language !== '*' || overriding.length === 0) return onlyFor(language, definition);
      return `$<$<NOT:$<COMPILE_LANGUAGE:${overriding.join(',')}>>:${definition}>`;
    }),
  );
}

function featureOf(name: string): string[] {
  const [, language = '', standard] = /^(c|c\+\+|cuda|hip)(\d\d)$/.exec(name) ?? [];
  return standard ? [`${languages[language]!.toLowerCase()}_std_${standard === '03' ? '98' : standard}`] : [];
}

export class ComponentImporter {
  private readonly packageName: string;

  constructor(
    private readonly engine: Engine,
    private readonly description: CpsPackage,
  ) {
    this.packageName = textIn(description.root.data.name)!;
  }

  /** Components that an earlier call imported stay as they are. */
  import(files: readonly CpsFile[]): void {
    const created = new Map<string, Target>();
    for (const file of files) {
      for (const [name, component] of Object.entries(objectIn(file.data.components))) {
        const target = this.create(file, name, objectIn(component));
        if (target) created.set(name, target);
      }
    }
    for (const file of this.description.supplements) {
      for (const [name, attributes] of Object.entries(objectIn(file.data.components))) {
        const target = created.get(name);
        if (target) this.apply(file, target, objectIn(attributes), textIn(file.data.configuration));
      }
    }
    for (const target of created.values()) this.orderConfigurations(target);
  }

  private create(file: CpsFile, name: string, component: JsonObject): Target | undefined {
    const { engine } = this;
    const [fullName, kind] = [`${this.packageName}::${name}`, textIn(component.type) ?? ''];
    if (engine.directory.findTarget(fullName)?.isImported) return undefined;
    if (engine.hasTarget(fullName)) throw new CommandError(`The project has a target "${fullName}" already.`);
    if (!targetTypes[kind]) {
      engine.warning(`The component ${fullName} is left out, because its type "${kind}" is unknown:\n  ${file.path}`);
      return undefined;
    }
    const target = createTarget(engine, fullName, targetTypes[kind], true);
    if (kind === 'symbolic') target.properties.set('SYMBOLIC', 'TRUE');
    const licences = [
      component.license,
      ...[file, this.description.root].flatMap(({ data }) => [data.default_license, data.license]),
    ];
    target.properties.set('SPDX_LICENSE', textsIn(licences)[0] || undefined);
    this.apply(file, target, component, undefined);
    for (const [config, attributes] of Object.entries(objectIn(component.configurations))) {
      this.apply(file, target, objectIn(attributes), config);
    }
    return target;
  }

  private apply(file: CpsFile, target: Target, attributes: JsonObject, config: string | undefined): void {
    const { properties } = target;
    const { origin, host } = this.engine;
    const path = (text: string): string => {
      const expanded = text.replace(/^@prefix@/, () => this.description.prefix);
      return host.paths.isAbsolute(expanded) ? expanded : joinPath(directoryOf(file.path), expanded);
    };
    const targets = (attribute: unknown): string[] => textsIn(attribute).map((name) => this.targetName(name));
    const requirements = {
      COMPILE_DEFINITIONS: definitionsIn(attributes.definitions),
      COMPILE_FEATURES: textsIn(attributes.compile_features).flatMap(featureOf),
      COMPILE_OPTIONS: byLanguage(attributes.compile_flags),
      INCLUDE_DIRECTORIES: byLanguage(attributes.includes, path),
      LINK_OPTIONS: textsIn(attributes.link_flags),
      LINK_LIBRARIES: [
        ...targets(attributes.requires),
        ...targets(attributes.compile_requires).map((name) => `$<COMPILE_ONLY:${name}>`),
        ...targets(attributes.link_requires).map((name) => `$<LINK_ONLY:${name}>`),
        ...textsIn(attributes.link_libraries).map((library) =>
          library.startsWith('@prefix@') ? path(library) : library,
        ),
      ],
    };
    for (const [name, values] of Object.entries(requirements)) {
      for (const value of values)
        properties.append(`INTERFACE_${name}`, config ? `$<$<CONFIG:${config}>:${value}>` : value, origin);
    }
    const imported = {
      LOCATION: textsIn([attributes.location]).map(path),
      IMPLIB: textsIn([attributes.link_location]).map(path),
      SONAME: textsIn([attributes.link_name]),
      LINK_INTERFACE_LANGUAGES: textsIn(attributes.link_languages).flatMap((name) => languages[name] ?? []),
      LINK_DEPENDENT_LIBRARIES: targets(attributes.dyld_requires),
    };
    const suffix = config ? `_${upperCase(config)}` : '';
    for (const [name, values] of Object.entries(imported))
      properties.append(`IMPORTED_${name}${suffix}`, values.join(';'), origin);
    if (config) properties.append('IMPORTED_CONFIGURATIONS', upperCase(config), origin);
    const manifest = textIn(attributes.cpp_module_metadata);
    if (manifest) importModules(this.engine, target, path(manifest), suffix);
  }

  /** The package's preferred configurations come first. */
  private orderConfigurations({ properties }: Target): void {
    const present = new Set(properties.list('IMPORTED_CONFIGURATIONS'));
    const preferred = textsIn(this.description.root.data.configurations).map(upperCase);
    const ordered = new Set([...preferred.filter((config) => present.has(config)), ...present]);
    if (ordered.size > 0) properties.set('IMPORTED_CONFIGURATIONS', [...ordered].join(';'));
  }

  /** ":name" is a component of this package, and "package:name" one of another. */
  private targetName(reference: string): string {
    return reference.replace(/^([^:]*):+/, (_, owner: string) => `${owner || this.packageName}::`);
  }
}
