// What a build.ninja means, whatever its layout: its public names, what waits for what, and the project's own commands.
// Each side is described in terms of the files that both make, since each has private steps of its own.
import type { Fact, FactsByKind } from './facts.ts';
import type { Manifest } from './ninja-manifest.ts';

/** Files of the steps that each program is free to arrange in its own way. */
const bookkeeping = [
  /^build\.ninja$/,
  /(^|\/)(cmake_install\.cmake|CTestTestfile\.cmake|CMakeCache\.txt)$/,
  /verify_(globs|scripts)/,
  // The order of modules, and Qt's forms.
  /\.(dd|ddi)$|-pp\.f/,
  /_autogen\/(late_forms|.*ui_[^/]*\.h)$/,
];
const standardTarget =
  /(^|\/)(\S*_timestamp_deps|edit_cache|rebuild_cache|list_install_components|install(\/\w+)?|test|package(_source)?|help|clean)(\.util|\.run)?$/;
/** Commands that no project wrote. Those of compilers and archivers are compared apart. */
const generatorCommands = [
  /^(\S*\/)?(\S+-)?(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|gfortran|f95|ar|lib|ranlib|rm|ln)(-\d+)? /,
  /-E (rm -r?f|cmake_\w+|scan_fortran|convert_depfile|create_def|__create_def|qt_\w+|vs_link_\w+)/,
  /-E touch \S*_autogen\/timestamp/,
  /ninja -f build\.ninja -t/,
  /^<CPACK_COMMAND> --config CPack/,
];

const isBookkeeping = (name: string): boolean => bookkeeping.some((pattern) => pattern.test(name));
const isObject = (name: string): boolean => /\.o(bj)?$/.test(name);
const listed = (items: Iterable<string>): string => [...items].sort().join(' ');

class Graph {
  /** The files that a real step makes on both sides. */
  private readonly products: ReadonlySet<string>;
  private readonly finishedBefore = new Map<string, Set<string>>();

  constructor(
    private readonly own: Manifest,
    private readonly other: Manifest,
    private readonly build: string,
  ) {
    const isProduct = (name: string): boolean => other.has(name) && !this.hasRule(name, /^phony$|SYMLINK/);
    this.products = new Set([...own.keys()].filter((name) => isProduct(name) && !isBookkeeping(name)));
  }

  /** What a user may ask Ninja for. */
  names(): Fact[] {
    const isPrivate = (name: string): boolean =>
      /CMakeFiles\/|\.util$|^[/<]|^cmake_object_order/.test(name) || isBookkeeping(name) || standardTarget.test(name);
    return [...this.own.keys()].filter((name) => !isPrivate(name)).map((name) => [name, 'exists']);
  }

  /** For each name, the products other than objects that are finished before it starts. */
  order(): Fact[] {
    const names = [...this.own.keys()].filter(
      (name) => this.other.has(name) && !isBookkeeping(name) && !this.hasRule(name, /SYMLINK/),
    );
    return names.map((name) => [name, listed([...this.before(name)].filter((earlier) => earlier !== name))]);
  }

  /** For each product, and for the build system itself, the files whose change remakes it. */
  inputs(): Fact[] {
    const isScanned = (name: string): boolean =>
      /_autogen\/(timestamp|mocs_compilation\.cpp)$/.test(name) || this.hasRule(name, /^Fortran_COMPILER/);
    const facts: Fact[] = [];
    for (const name of this.products) {
      if (!isScanned(name)) facts.push([name, listed(this.realInputsOf(name).filter((each) => !isBookkeeping(each)))]);
    }
    const isProjectFile = (name: string): boolean => !/^<ROOT>|CMakeFiles\//.test(name) && !isBookkeeping(name);
    facts.push(['build.ninja', listed(new Set(this.own.get('build.ninja')?.inputs.filter(isProjectFile)))]);
    return facts;
  }

  /** The commands that the project wrote, each with the folder that it runs in. */
  customCommands(): Fact[] {
    const facts: Fact[] = [];
    for (const { outputs, variables } of new Set(this.own.values())) {
      const [first = ''] = outputs;
      if (isBookkeeping(first) || standardTarget.test(first)) continue;
      for (const line of [variables.COMMAND, variables.PRE_LINK, variables.POST_BUILD]) {
        let folder = '.';
        for (const command of line?.split(' && ').map((part) => this.withoutSpelling(part)) ?? []) {
          const isEmpty = command === '' || command === ':';
          if (command.startsWith('cd ')) folder = command.slice('cd '.length);
          else if (!isEmpty && !generatorCommands.some((pattern) => pattern.test(command)))
            facts.push([`in ${folder}: ${command}`, 'runs']);
        }
      }
    }
    return facts;
  }

  private withoutSpelling(command: string): string {
    const unquoted = command.replace(/["'\\]/g, '');
    return unquoted.replaceAll(`${this.build}/`, '').replaceAll(this.build, '.').replace(/\s+/g, ' ').trim();
  }

  /** On either side. */
  private hasRule(name: string, pattern: RegExp): boolean {
    return [this.own, this.other].some((side) => pattern.test(side.get(name)?.rule ?? ''));
  }

  private before(name: string): Set<string> {
    const known = this.finishedBefore.get(name);
    if (known) return known;
    const found = new Set<string>();
    this.finishedBefore.set(name, found);
    const { inputs = [], orderOnly = [] } = this.own.get(name) ?? {};
    for (const input of [...inputs, ...orderOnly]) {
      if (this.products.has(input) && !isObject(input)) {
        // Waiting for one output of a step is waiting for all of them.
        const outputs = [this.own, this.other].flatMap((side) => side.get(input)?.outputs ?? []);
        for (const output of outputs) if (this.products.has(output)) found.add(output);
      }
      for (const earlier of this.before(input)) found.add(earlier);
    }
    return found;
  }

  /** Looks through phony edges. */
  private realInputsOf(name: string, seen = new Set<string>()): string[] {
    const fresh = (this.own.get(name)?.inputs ?? []).filter((input) => !seen.has(input) && seen.add(input));
    return fresh.flatMap((input) => {
      const edge = this.own.get(input);
      const isAlias = edge?.rule === 'phony' && edge.inputs.length > 0;
      return isAlias ? this.realInputsOf(input, seen) : input;
    });
  }
}

export function graphFacts(own: Manifest, other: Manifest, build: string): FactsByKind {
  const graph = new Graph(own, other, build);
  return { names: graph.names(), order: graph.order(), inputs: graph.inputs(), custom: graph.customCommands() };
}
