// Places the targets and links of a graph. It is loaded on first use, because of its library.
import dagre from '@dagrejs/dagre';
import type { Link } from '../../engine/service/protocol/explanations.ts';
import type { ShownGraph } from './shown-graph.ts';

const NODE_HEIGHT = 26;
/** Of the code typeface. */
const CHARACTER_WIDTH = 7.2;
const NODE_PADDING = 44;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { name: string; left: number; top: number; width: number; height: number }[];
  /** `path` is in SVG's notation. */
  readonly edges: readonly (Link & { readonly path: string })[];
}

/** Rounds each corner off, and keeps the ends where they are. */
function curveThrough(points: readonly Point[]): string {
  const corners = points.slice(1, -1).map(({ x, y }, index) => {
    const next = points[index + 2]!;
    const share = index === points.length - 3 ? 1 : 0.5;
    return `Q${x},${y} ${x + (next.x - x) * share},${y + (next.y - y) * share}`;
  });
  return `M${points[0]!.x},${points[0]!.y}${corners.join('')}`;
}

export function layOut({ names, links }: ShownGraph): Layout {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 14, ranksep: 44, edgesep: 10, marginx: 16, marginy: 12 });
  // The library keeps nodes in a plain object, where a name such as "constructor" is taken.
  const id = (name: string): string => `:${name}`;
  for (const name of names)
    graph.setNode(id(name), { width: name.length * CHARACTER_WIDTH + NODE_PADDING, height: NODE_HEIGHT });
  for (const { from, to } of links) graph.setEdge(id(from), id(to), {});
  dagre.layout(graph);
  const { width, height } = graph.graph() as Pick<Layout, 'width' | 'height'>;
  return {
    width,
    height,
    nodes: names.map((name) => {
      const node = graph.node(id(name)) as Point & Pick<Layout, 'width' | 'height'>;
      return {
        name,
        left: node.x - node.width / 2,
        top: node.y - node.height / 2,
        width: node.width,
        height: node.height,
      };
    }),
    edges: links.map((link) => {
      const { points } = graph.edge(id(link.from), id(link.to)) as { points: Point[] };
      return { ...link, path: curveThrough(points) };
    }),
  };
}
