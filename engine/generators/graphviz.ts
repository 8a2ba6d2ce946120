// --graphviz: the targets and what they link, as files for Graphviz's dot.
import { splitList } from '../language/lists.ts';
import { matchesRegex } from '../language/regex.ts';
import { isOn } from '../language/truth.ts';
import type { VariableView } from '../language/variables.ts';
import type { Target, TargetType } from '../model/target.ts';
import { consumerOf, linkImplementation, linkInterface } from '../plan/resolve/link-items.ts';
import { sourcesOf } from '../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../plan/resolved-target.ts';
import type { BuildSystem } from './build-system.ts';

/** In the order of the legend. */
const looks: Readonly<Record<TargetType, readonly [title: string, shape: string, option: string]>> = {
  EXECUTABLE: ['Executable', 'egg', 'EXECUTABLES'],
  STATIC_LIBRARY: ['Static Library', 'octagon', 'STATIC_LIBS'],
  SHARED_LIBRARY: ['Shared Library', 'doubleoctagon', 'SHARED_LIBS'],
  MODULE_LIBRARY: ['Module Library', 'tripleoctagon', 'MODULE_LIBS'],
  INTERFACE_LIBRARY: ['Interface Library', 'pentagon', 'INTERFACE_LIBS'],
  OBJECT_LIBRARY: ['Object Library', 'hexagon', 'OBJECT_LIBS'],
  UNKNOWN_LIBRARY: ['Unknown Library', 'septagon', 'UNKNOWN_LIBS'],
  UTILITY: ['Custom Target', 'box', 'CUSTOM_TARGETS'],
};
// prettier-ignore
const legendEdges = [
  [0, 1, ' [ style = solid ]'], [0, 2, ' [ style = solid ]'], [0, 3, ''], [1, 4, ' [ label = "Interface", style = dashed ]'],
  [2, 5, ' [ label = "Private", style = dotted ]'], [3, 6, ' [ style = solid ]'], [0, 7, ''],
] as const;
const edgeStyles = { public: '', private: '[ style = dotted ]', interface: '[ style = dashed ]' };

/** A target, or the name of a library that is none. */
type Node = Target | string;

interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly kind: keyof typeof edgeStyles;
}

const nameOf = (node: Node): string => (typeof node === 'string' ? node : node.name);
const escaped = (text: string): string => text.replaceAll('"', '\\"');
const byName = (left: Node, right: Node): number => (nameOf(left) < nameOf(right) ? -1 : 1);

function legend(): string[] {
  const id = 'legendNode';
  const lines = [
    'label = "Legend";',
    'color = black;',
    'edge [ style = invis ];',
    ...Object.values(looks).map(([title, shape], index) => `${id}${index} [ label = "${title}", shape = ${shape} ];`),
    ...legendEdges.map(([from, to, style]) => `${id}${from} -> ${id}${to}${style};`),
  ];
  return ['subgraph clusterLegend {', ...lines.map((line) => `  ${line}`), '}'];
}

function edgesFrom(resolved: ResolvedTarget): Edge[] {
  const { target } = resolved;
  const consumer = consumerOf(resolved, 'link');
  const kinds = new Map<Node, Edge['kind']>();
  for (const item of target.isCompiled ? linkImplementation(consumer) : [])
    kinds.set(item.target?.target ?? item.name, 'private');
  const offered =
    target.type === 'EXECUTABLE' && !target.isExecutableWithExports
      ? []
      : linkInterface(resolved, consumerOf(resolved, 'compile'));
  for (const node of new Set(offered.map((item) => item.target?.target ?? item.name)))
    kinds.set(node, kinds.has(node) ? 'public' : 'interface');
  const others = [
    ...(target.isCompiled ? sourcesOf(resolved).objectLibraries : []),
    ...target.dependencies.flatMap(({ value }) => target.directory.findTarget(value) ?? []),
  ];
  for (const other of others) if (!kinds.has(other)) kinds.set(other, 'public');
  return [...kinds.keys()].sort(byName).map((to) => ({ from: target, to, kind: kinds.get(to)! }));
}

class GraphWriter {
  private readonly ids = new Map<Node, string>();
  private readonly edges = { from: new Map<Node, Edge[]>(), to: new Map<Node, Edge[]>() };
  private readonly visited = new Set<Node>();
  private readonly lines: string[] = [];
  private readonly prefix: string;

  constructor(
    private readonly system: BuildSystem,
    private readonly options: VariableView,
  ) {
    this.prefix = options.get('GRAPHVIZ_NODE_PREFIX') ?? 'node';
  }

  write(file: string): void {
    const { project } = this.system.planner;
    [...project.targets.values()]
      .filter(({ isImported }) => !isImported)
      .sort(byName)
      .forEach((target) => this.visit(target));
    const name = this.options.get('GRAPHVIZ_GRAPH_NAME') ?? project.root.variables.text('CMAKE_PROJECT_NAME');
    this.writeFile(file, name, [...legend(), ...this.lines]);
    for (const node of this.ids.keys()) {
      const own = `${file}.${nameOf(node).replace(/[^\w.-]/g, '')}`;
      if (this.isWanted('GENERATE_PER_TARGET') && this.edges.from.has(node))
        this.writeFile(own, nameOf(node), this.reachedFrom(node, 'from', 'to'));
      if (this.isWanted('GENERATE_DEPENDERS') && this.edges.to.has(node))
        this.writeFile(`${own}.dependers`, nameOf(node), this.reachedFrom(node, 'to', 'from'));
    }
  }

  private isWanted(option: string): boolean {
    return isOn(this.options.get(`GRAPHVIZ_${option}`) ?? String(option !== 'CUSTOM_TARGETS'));
  }

  private isShown(node: Node): boolean {
    if (splitList(this.options.get('GRAPHVIZ_IGNORE_TARGETS')).some((pattern) => matchesRegex(pattern, nameOf(node))))
      return false;
    if ((typeof node === 'string' || node.isImported) && !this.isWanted('EXTERNAL_LIBS')) return false;
    return typeof node === 'string' || this.isWanted(looks[node.type][2]);
  }

  /** Goes on through a hidden target, which may lead to shown ones. */
  private visit(node: Node): void {
    if (this.visited.has(node)) return;
    this.visited.add(node);
    if (this.isShown(node)) {
      this.ids.set(node, `${this.prefix}${this.ids.size}`);
      this.lines.push(this.nodeLine(node));
    }
    if (typeof node === 'string') return;
    const { planner, configurations } = this.system;
    for (const edge of edgesFrom(planner.resolve(node, configurations[0]!.config))) {
      this.visit(edge.to);
      if (!this.ids.has(node) || !this.ids.has(edge.to)) continue;
      this.lines.push(this.edgeLine(edge));
      for (const end of ['from', 'to'] as const)
        this.edges[end].set(edge[end], [...(this.edges[end].get(edge[end]) ?? []), edge]);
    }
  }

  private reachedFrom(start: Node, near: 'from' | 'to', far: 'from' | 'to'): string[] {
    const lines = [this.nodeLine(start)];
    const seen = new Set([start]);
    const follow = (node: Node): void => {
      for (const edge of this.edges[near].get(node) ?? []) {
        const isNew = !seen.has(edge[far]);
        seen.add(edge[far]);
        lines.push(...(isNew ? [this.nodeLine(edge[far])] : []), this.edgeLine(edge));
        if (isNew) follow(edge[far]);
      }
    };
    follow(start);
    return lines;
  }

  private nodeLine(node: Node): string {
    const aliases = [...this.system.planner.project.aliases].filter(([, target]) => target === node);
    const label = [nameOf(node), ...aliases.map(([alias]) => `(${alias})`).sort()].map(escaped).join('\\n');
    const [, shape] = looks[typeof node === 'string' ? 'UNKNOWN_LIBRARY' : node.type];
    return `    "${this.ids.get(node)}" [ label = "${label}", shape = ${shape} ];`;
  }

  private edgeLine({ from, to, kind }: Edge): string {
    return `    "${this.ids.get(from)}" -> "${this.ids.get(to)}" ${edgeStyles[kind]} // ${nameOf(from)} -> ${nameOf(to)}`;
  }

  private writeFile(file: string, name: string, lines: readonly string[]): void {
    const header = this.options.get('GRAPHVIZ_GRAPH_HEADER') ?? 'node [\n  fontsize = "12"\n];';
    this.system.planner.host.files.write(file, [`digraph "${escaped(name)}" {`, header, ...lines, '}\n'].join('\n'));
  }
}

/** `options` are the variables that CMakeGraphVizOptions.cmake set. */
export function writeGraphviz(system: BuildSystem, file: string, options: VariableView): void {
  new GraphWriter(system, options).write(file);
}
