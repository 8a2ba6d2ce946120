// The making of one format's packages: CPack's variables, and the folders that the work happens in.
import { upperCase } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import type { PackTask } from '../host/tasks.ts';
import { FatalError, Halt } from '../language/errors.ts';
import type { Variables } from '../language/variables.ts';
import type { Engine } from '../model/engine.ts';

/** What is staged in one folder. For most formats that is a package. */
export interface Part {
  /** A component or a group of them. Undefined when there is one package. */
  readonly name: string | undefined;
  /** Undefined for all that the project installs. */
  readonly components: readonly string[] | undefined;
  /** Holds its files. */
  readonly directory: string;
}

export interface PackageFormat {
  readonly description: string;
  /** The variable that turns on a package for each component. Without one, a single package knows them all. */
  readonly componentSwitch: string | undefined;
  /** The variable without which no files are staged, if there is one. */
  readonly stagingSwitch?: string;
  /** Values for variables that the project leaves unset. */
  readonly defaults: Readonly<Record<string, string>>;
  /** Whether the files are staged with DESTDIR, so that they keep their absolute places. */
  readonly usesDestdir: boolean;
  /** Whether an archive of components wraps them in a folder if asked to. */
  readonly hasTopFolder: boolean;
  /** Checks and adjusts the variables, before anything is staged. */
  prepare?(job: PackageJob): void;
  /** Writes the packages, and returns their paths, which may be relative to `job.topDirectory`. */
  write(job: PackageJob, parts: readonly Part[]): string[];
}

export function forEachPart(write: (job: PackageJob, part: Part) => string[]): PackageFormat['write'] {
  return (job, parts) => parts.flatMap((part) => write(job, part));
}

/** An entry of CPACK_INSTALL_CMAKE_PROJECTS. */
export interface PackagedProject {
  readonly tree: string;
  readonly name: string;
  /** One component, or a set of them such as ALL. */
  readonly component: string;
  /** The members of that set. */
  readonly components: readonly string[];
  /** Its place in the package. */
  readonly folder: string;
}

export class PackageJob {
  readonly host: Host;
  readonly variables: Variables;
  /** For each part, the files that were installed to an absolute destination. */
  readonly absoluteFiles = new Map<Part, string[]>();

  constructor(
    readonly engine: Engine,
    /** Makes an engine for an install script. */
    readonly createEngine: () => Engine,
  ) {
    this.host = engine.host;
    this.variables = engine.variables;
  }

  get fileName(): string {
    return this.variables.text('CPACK_PACKAGE_FILE_NAME');
  }

  get topDirectory(): string {
    return this.variables.text('CPACK_TOPLEVEL_DIRECTORY');
  }

  get stagingDirectory(): string {
    return `${this.topDirectory}/${this.fileName}`;
  }

  say(text: string): void {
    this.engine.reporter.write('stdout', `CPack: ${text}\n`);
  }

  setDefault(name: string, value: string): void {
    if (!this.variables.get(name)) this.variables.set(name, value);
  }

  /** The variable's elements, `size` at a time. */
  tuples(name: string, size: number): string[][] {
    const items = this.variables.list(name);
    if (items.length % size !== 0) throw new FatalError(`${name} must hold ${size} values for each of its entries.`);
    return Array.from({ length: items.length / size }, (_, index) => items.slice(index * size, (index + 1) * size));
  }

  projects(): PackagedProject[] {
    return this.tuples('CPACK_INSTALL_CMAKE_PROJECTS', 4).map(([tree = '', name = '', component = '', folder = '']) => {
      const components = this.variables.list(`CPACK_COMPONENTS_${upperCase(component)}`);
      return { tree, name, component, components, folder };
    });
  }

  /** Tells a standard module which folder to pack, and the name that the package has by default. */
  describePart({ directory }: Part, fileName: string): void {
    const { variables } = this;
    variables.set('CPACK_OUTPUT_FILE_NAME', fileName);
    variables.set('CPACK_TEMPORARY_PACKAGE_FILE_NAME', `${this.topDirectory}/${fileName}`);
    variables.set('CPACK_OUTPUT_FILE_PATH', `${variables.text('CPACK_OUTPUT_FILE_PREFIX')}/${fileName}`);
    variables.set('CPACK_TEMPORARY_DIRECTORY', directory);
  }

  runScript(path: string, engine = this.engine): void {
    const file = this.host.paths.resolve(this.host.workingDirectory, path);
    if (!this.host.files.isFile(file)) throw new FatalError(`Packaging needs a script that does not exist:\n  ${file}`);
    if (!engine.runFile(file) || engine.reporter.errorCount > 0) throw new Halt();
  }

  runModule(name: string): void {
    this.runScript(`${this.host.installation.root}/Modules/${name}`);
  }

  /** The names in a folder, sorted. */
  namesIn(directory: string): string[] {
    return this.host.files
      .list(directory)
      .map(({ name }) => name)
      .sort();
  }

  pack(task: Omit<PackTask, 'kind'>): void {
    const epoch = this.host.environment.get('SOURCE_DATE_EPOCH');
    const modifiedMs = epoch ? Number(epoch) * 1000 : undefined;
    const failure = this.host.tasks.perform({ kind: 'pack', modifiedMs, ...task }, (_, text) =>
      this.engine.reporter.error(text),
    );
    if (failure) throw new FatalError(`Cannot create\n  ${task.archive}\n${failure.message}.`);
  }

  /** Adds a file of any size to the end of another. */
  appendFile(destination: string, source: string): void {
    const { files } = this.host;
    for (let offset = 0, chunk; (chunk = files.readRange(source, offset, 1 << 24)).length > 0; offset += chunk.length)
      files.append(destination, chunk);
  }
}
