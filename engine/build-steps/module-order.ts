// Reads what the compiler found in a target's C++ sources (the format of the C++ committee's paper P1689), and writes
// the order for Ninja and each compile's map of modules.
import { escapePath } from '../generators/ninja/syntax.ts';
import type { Host } from '../host/host.ts';
import { nameOf } from '../host/paths.ts';
import { UsageError } from '../language/errors.ts';
import {
  listingSlots,
  MAP_ENDING,
  SCAN_ENDING,
  type ModuleListing,
  type ModuleOrdering,
} from '../plan/cxx-modules/steps.ts';

/** The files of compiled interfaces, by the module's name. */
type Interfaces = Record<string, string>;

interface Module {
  readonly name: string;
  readonly file: string;
  readonly isInterface: boolean;
}

/** An entry of a target's list. `needs` has all that it imports, directly or not. */
interface ListedModule extends Module {
  readonly target: string;
  readonly isPrivate: boolean;
  readonly needs: Interfaces;
}

type Unit = ModuleOrdering['sources'][number] & { readonly provides?: Module; readonly imports: readonly string[] };

interface ScanRule {
  readonly provides?: readonly { readonly 'logical-name': string; readonly 'is-interface'?: boolean }[];
  readonly requires?: readonly { readonly 'logical-name': string }[];
}

interface MapFormat {
  readonly extension: string;
  provided(module: Module): string[];
  imported(name: string, file: string): string;
}

const formats: Readonly<Record<string, MapFormat | undefined>> = {
  clang: {
    extension: '.pcm',
    provided: ({ file }) => ['-x c++-module', `-fmodule-output="${file}"`],
    imported: (name, file) => `-fmodule-file="${name}=${file}"`,
  },
  gcc: {
    extension: '.gcm',
    provided: ({ name, file }) => [`${name} ${file}`],
    imported: (name, file) => `${name} ${file}`,
  },
  msvc: {
    extension: '.ifc',
    provided: ({ file, isInterface }) => [isInterface ? '-interface' : '-internalPartition', `-ifcOutput "${file}"`],
    imported: (name, file) => `-reference "${name}=${file}"`,
  },
};

/** Without it, GCC takes the map's paths as relative to a folder of its own. */
const GCC_MAP_START = '$root .';

class Orderer {
  private readonly format: MapFormat;
  private readonly units: readonly Unit[];
  private readonly own = new Map<string, Unit>();
  private readonly linked = new Map<string, ListedModule>();
  private readonly needs = new Map<Unit, Interfaces>();

  constructor(
    private readonly host: Host,
    private readonly plan: ModuleOrdering,
  ) {
    const format = formats[plan.format];
    if (!format) throw new UsageError(`Mortise does not support "${plan.format}" as CMAKE_CXX_MODULE_MAP_FORMAT.`);
    this.format = format;
    this.units = plan.sources.map((source) => this.readScan(source));
    for (const unit of this.units) this.register(unit);
    for (const module of plan.linkedModuleLists.flatMap((list) => JSON.parse(host.files.read(list)) as ListedModule[]))
      if (this.linked.get(module.name)?.isPrivate ?? true) this.linked.set(module.name, module);
  }

  /** What has not changed keeps its time, so that nothing is compiled again for it. */
  write(): void {
    const { plan, units } = this;
    const { files } = this.host;
    const listed = [...this.own.values()].map((unit): ListedModule => ({
      ...unit.provides!,
      target: plan.target,
      isPrivate: unit.visibility === 'PRIVATE',
      needs: this.needsOf(unit),
    }));
    for (const unit of units) files.writeIfChanged(unit.object + MAP_ENDING, this.mapOf(unit));
    files.writeIfChanged(plan.moduleList, JSON.stringify(listed));
    files.writeIfChanged(plan.order, `ninja_dyndep_version = 1\n${units.map((unit) => this.edgeOf(unit)).join('')}`);
    const listings = plan.listings ? (JSON.parse(files.read(plan.listings)) as ModuleListing[]) : [];
    for (const listing of listings) files.writeIfChanged(listing.path, this.textOf(listing));
  }

  private textOf({ before, entries, separator, after }: ModuleListing): string {
    const modules = new Map(this.units.map(({ path, provides }) => [path, provides]));
    const texts = entries.map(([source, text]) => {
      const { name, file, isInterface } = modules.get(source)!;
      return text
        .replaceAll(listingSlots.name, () => name)
        .replaceAll(listingSlots.file, () => nameOf(file))
        .replaceAll(listingSlots.isInterface, String(isInterface));
    });
    return before + texts.join(separator) + after;
  }

  private readScan(source: ModuleOrdering['sources'][number]): Unit {
    const { rules } = JSON.parse(this.host.files.read(source.object + SCAN_ENDING)) as { rules: ScanRule[] };
    const { provides: [provided] = [], requires = [] } = rules[0] ?? {};
    const imports = requires.map((module) => module['logical-name']);
    if (!provided) return { ...source, imports };
    const { 'logical-name': name, 'is-interface': isInterface = true } = provided;
    const file = `${this.plan.directory}/${name.replace(':', '-')}${this.format.extension}`;
    return { ...source, imports, provides: { name, file, isInterface } };
  }

  private register(unit: Unit): void {
    const { path, provides, visibility } = unit;
    if (!provides && visibility)
      throw new UsageError(
        `${path} is in a CXX_MODULES file set, but is no module interface or partition. List it as a plain source.`,
      );
    if (!provides) return;
    if (!visibility)
      throw new UsageError(
        `${path} provides the module "${provides.name}". List it in a file set of TYPE CXX_MODULES.`,
      );
    const twin = this.own.get(provides.name);
    if (twin) throw new UsageError(`Both ${twin.path} and ${path} provide the module "${provides.name}". Rename one.`);
    this.own.set(provides.name, unit);
  }

  /** `importers` are the units whose imports led here. */
  private needsOf(unit: Unit, importers: readonly Unit[] = []): Interfaces {
    const trail = [...importers, unit];
    if (importers.includes(unit)) {
      const circle = trail.slice(importers.indexOf(unit)).map(({ provides }) => provides!.name);
      throw new UsageError(`These modules import each other: ${circle.join(' -> ')}.`);
    }
    if (!this.needs.has(unit))
      this.needs.set(
        unit,
        Object.assign({}, ...unit.imports.map((name) => this.resolve(unit, name, trail))) as Interfaces,
      );
    return this.needs.get(unit)!;
  }

  private resolve({ path, visibility }: Unit, name: string, trail: readonly Unit[]): Interfaces {
    const [own, linked] = [this.own.get(name), this.linked.get(name)];
    const refuse = (cause: string): never => {
      throw new UsageError(`${path} imports "${name}", ${cause}.`);
    };
    if (own?.visibility === 'PRIVATE' && visibility === 'PUBLIC')
      refuse('but a PUBLIC module cannot use a PRIVATE one');
    if (own) return { [name]: own.provides!.file, ...this.needsOf(own, trail) };
    if (linked?.isPrivate) refuse(`which is PRIVATE to "${linked.target}"`);
    if (linked) return { [name]: linked.file, ...linked.needs };
    const unusable = this.plan.importedProviders.join(', ');
    if (unusable) refuse(`and the modules of ${unusable} need "import std", which Mortise does not support`);
    // The project's own flags may lead the compiler to it.
    return {};
  }

  private mapOf(unit: Unit): string {
    const { format } = this;
    const lines = [
      ...(this.plan.format === 'gcc' ? [GCC_MAP_START] : []),
      ...(unit.provides ? format.provided(unit.provides) : []),
      ...Object.entries(this.needsOf(unit)).map(([name, file]) => format.imported(name, file)),
    ];
    return lines.map((line) => `${line}\n`).join('');
  }

  private edgeOf(unit: Unit): string {
    const listed = (paths: readonly string[]): string =>
      paths.length > 0 ? ` | ${paths.map(escapePath).join(' ')}` : '';
    const outputs = listed(unit.provides ? [unit.provides.file] : []);
    return `build ${escapePath(unit.object)}${outputs}: dyndep${listed(Object.values(this.needsOf(unit)))}\n`;
  }
}

export function orderModules(host: Host, plan: ModuleOrdering): void {
  new Orderer(host, plan).write();
}
