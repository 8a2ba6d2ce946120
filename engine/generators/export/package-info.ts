// Describes an export in the Common Package Specification (.cps files).
import { hasGenex, splitGenexList } from '../../genex/syntax.ts';
import { lowerCase, toBytes, toText } from '../../host/bytes.ts';
import { splitList, unique } from '../../language/lists.ts';
import type { ExportedTarget, PackageInfo } from '../../model/exports.ts';
import type { Target, TargetType } from '../../model/target.ts';
import { baseDirectoriesOf } from '../../plan/validation/file-sets.ts';
import { RuleContext } from '../install/rule-context.ts';
import { configurationPropertiesOf } from './configuration-properties.ts';
import { IMPORT_PREFIX, type Exporter } from './exporter.ts';
import { interfacePropertiesOf } from './interface-properties.ts';
import { moduleManifestOf } from './modules.ts';

type Fields = Record<string, unknown>;

const componentTypes: Partial<Record<TargetType, string>> = {
  EXECUTABLE: 'executable',
  STATIC_LIBRARY: 'archive',
  SHARED_LIBRARY: 'dylib',
  MODULE_LIBRARY: 'module',
  INTERFACE_LIBRARY: 'interface',
};

/** Empty lists and objects are left out, and keys are sorted. */
function jsonOf(fields: Fields): string {
  const tidy = (_: string, value: unknown): unknown => {
    if (typeof value === 'string') return toText(value).replaceAll(IMPORT_PREFIX, '@prefix@');
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    if (entries.length === 0) return undefined;
    return Array.isArray(value) ? value : Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return toBytes(`${JSON.stringify(fields, tidy, 2)}\n`);
}

export class PackageDescription {
  /** The components used of each other package. */
  private readonly required = new Map<string, { components: string[]; hints?: string[]; version?: string }>();
  private readonly info: PackageInfo;

  constructor(private readonly exporter: Exporter) {
    this.info = exporter.job.file.packageInfo!;
  }

  /** `place` is the file's folder. `configs` are those that it describes itself. */
  mainFile(place: string, configs: readonly string[]): string {
    const { exporter, info } = this;
    const components = exporter.job.members.map((member) => {
      const configurations = Object.fromEntries(
        (member.target.isCompiled ? configs : []).map((config) => [
          config || 'noconfig',
          this.artifactOf(member, config),
        ]),
      );
      return [exporter.ownName(member.target, ''), { ...this.interfaceOf(member), configurations }] as const;
    });
    this.checkMetadata(components.map(([name]) => name));
    const requires = Object.fromEntries(this.required);
    return jsonOf({
      ...info,
      cps_version: '0.14.1',
      cps_path: place,
      requires,
      components: Object.fromEntries(components),
    });
  }

  configurationFile(config: string): string {
    const { exporter, info } = this;
    const components = exporter.job.members.map((member) => [
      exporter.ownName(member.target, ''),
      this.artifactOf(member, config),
    ]);
    return jsonOf({ name: info.name, configuration: config || 'noconfig', components: Object.fromEntries(components) });
  }

  private checkMetadata(names: readonly string[]): void {
    const { exporter, info } = this;
    for (const name of info.default_components ?? []) {
      if (!names.includes(name)) exporter.error(`DEFAULT_TARGETS names "${name}", which is not in the export set.`);
    }
    const schema = info.version && (info.version_schema ?? 'simple');
    if (schema === 'simple' && !/^\d+(?:\.\d+)*(?:[-+].*)?$/.test(info.version!)) {
      exporter.error(`The version "${info.version}" does not have the form of the "simple" schema.`);
    } else if (schema && !['simple', 'custom', 'rpm', 'dpkg', 'pep440'].includes(schema)) {
      exporter.planner.reporter.warning(
        `"${schema}" is not a known version schema.`,
        exporter.job.file.directory.origin,
        'author',
      );
    }
  }

  /** The reference to a component, from the exported name of a target; undefined for a plain library. */
  private reference(name: string, user: Target): string | undefined {
    const { exporter } = this;
    const { namespace } = exporter.job.file;
    if (name.startsWith(namespace)) return `:${name.slice(namespace.length)}`;
    const imported = [...exporter.foreignTargets].find((target) => target.isImported && target.name === name);
    if (!imported && !exporter.foreignNames.has(name)) return undefined;
    const [, owner, component = ''] = /^(.+?)::(.+)$/.exec(name) ?? [];
    const origin = imported ? imported.properties.get('EXPORT_FIND_PACKAGE_NAME') || imported.packageName : owner;
    if (!owner || owner !== origin) {
      exporter.error(`"${user.name}" needs "${name}", whose name is not <package>::<component> for a known package.`);
      return undefined;
    }
    const folder = imported?.directory.variables.get(`${owner}_DIR`);
    const components = unique([...(this.required.get(owner)?.components ?? []), component]).sort();
    const version = imported?.directory.variables.get(`${owner}_VERSION`) || undefined;
    this.required.set(owner, { components, hints: folder ? [folder] : undefined, version });
    return `${owner}:${component}`;
  }

  private librariesOf(list: string, user: Target): Fields {
    const fields: Record<string, string[]> = {};
    for (const item of splitGenexList(list)) {
      const [, only, name = item] = /^\$<(LINK|COMPILE)_ONLY:(.*)>$/.exec(item) ?? [];
      if (name === '' || this.refusesGenex('INTERFACE_LINK_LIBRARIES', name, user)) continue;
      const reference = this.reference(name, user);
      const field = !reference ? 'link_libraries' : only ? `${lowerCase(only)}_requires` : 'requires';
      (fields[field] ??= []).push(reference ?? name);
    }
    return fields;
  }

  private refusesGenex(property: string, value: string, { name }: Target): boolean {
    if (hasGenex(value))
      this.exporter.error(`${property} of "${name}" holds a generator expression, which a .cps file cannot.`);
    return hasGenex(value);
  }

  private headerFolders({ target, rules }: ExportedTarget): string[] {
    const { planner, job } = this.exporter;
    const config = planner.project.configurations[0]!;
    return rules.flatMap((rule) => {
      if (rule.kind !== 'fileSet' || rule.fileSet.type !== 'HEADERS' || rule.fileSet.visibility === 'PRIVATE')
        return [];
      if (job.tree === 'build') return baseDirectoriesOf(planner.resolve(target, config), rule.fileSet);
      return new RuleContext(planner, target.directory, rule, config).destination(IMPORT_PREFIX);
    });
  }

  private interfaceOf(member: ExportedTarget): Fields {
    const { target } = member;
    const properties = interfacePropertiesOf(this.exporter, member);
    const list = (name: string): string[] => {
      const value = properties.get(`INTERFACE_${name}`) ?? '';
      return this.refusesGenex(`INTERFACE_${name}`, value, target) ? [] : splitList(value);
    };
    const definitions = list('COMPILE_DEFINITIONS').map((text) => [
      text.split('=')[0],
      /=(.*)/s.exec(text)?.[1] ?? null,
    ]);
    const standards = list('COMPILE_FEATURES').filter((feature) => /^c(?:xx)?_std_/.test(feature));
    return {
      type: target.properties.isOn('SYMBOLIC') ? 'symbolic' : (componentTypes[target.type] ?? 'unknown'),
      license: target.properties.get('SPDX_LICENSE'),
      includes: unique([...list('INCLUDE_DIRECTORIES'), ...this.headerFolders(member)]),
      definitions: definitions.length > 0 ? { '*': Object.fromEntries(definitions) } : undefined,
      compile_features: unique(standards.map((feature) => feature.replace('xx', '++').replace('_std_', ''))).sort(),
      compile_flags: list('COMPILE_OPTIONS'),
      link_flags: list('LINK_OPTIONS'),
      link_directories: list('LINK_DIRECTORIES'),
      ...this.librariesOf(properties.get('INTERFACE_LINK_LIBRARIES') ?? '', target),
    };
  }

  private artifactOf(member: ExportedTarget, config: string): Fields {
    const { files, details } = configurationPropertiesOf(this.exporter, member, config);
    const manifest = moduleManifestOf(this.exporter, member, config);
    if (!files.get('LOCATION')) return { cpp_module_metadata: manifest };
    return {
      cpp_module_metadata: manifest,
      location: files.get('LOCATION'),
      link_location: files.get('IMPLIB'),
      link_languages: splitList(details.get('LINK_INTERFACE_LANGUAGES')).map((name) =>
        lowerCase(name).replace('cxx', 'cpp'),
      ),
      dyld_requires: splitList(details.get('LINK_DEPENDENT_LIBRARIES')).flatMap(
        (name) => this.reference(name, member.target) ?? [],
      ),
    };
  }
}
