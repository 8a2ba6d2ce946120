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

/** The point is its centre. */
type Box = Point & Pick<Layout, 'width' | 'height'>;

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { name: string; left: number; top: number; width: number; height: number }[];
  /** `path` is in SVG's notation. */
  readonly edges: readonly (Link & { readonly path: string })[];
}

/** Level at each point. */
function curveThrough(points: readonly Point[]): string {
  const curves = points.slice(1).map(({ x, y }, index) => {
    const from = points[index]!;
    const middle = (from.x + x) / 2;
    return `C${middle},${from.y} ${middle},${y} ${x},${y}`;
  });
  return `M${points[0]!.x},${points[0]!.y}${curves.join('')}`;
}

/** From side to side, which keeps a link clear of the targets above and below its ends. */
function routeBetween(from: Box, to: Box, points: readonly Point[]): Point[] {
  const direction = Math.sign(to.x - from.x);
  const side = ({ x, y, width }: Box, sign: number): Point => ({ x: x + (sign * width) / 2, y });
  return [side(from, direction), ...points.slice(2, -2), side(to, -direction)];
}

export function layOut({ names, links }: ShownGraph): Layout {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 14, ranksep: 60, edgesep: 10, marginx: 16, marginy: 12 });
  // The library keeps nodes in a plain object, where a name such as "constructor" is taken.
  const id = (name: string): string => `:${name}`;
  for (const name of names)
    graph.setNode(id(name), { width: name.length * CHARACTER_WIDTH + NODE_PADDING, height: NODE_HEIGHT });
  for (const { from, to } of links) graph.setEdge(id(from), id(to), {});
  dagre.layout(graph);
  const boxOf = (name: string): Box => graph.node(id(name)) as Box;
  const { width, height } = graph.graph() as Pick<Layout, 'width' | 'height'>;
  return {
    width,
    height,
    nodes: names.map((name) => {
      const node = boxOf(name);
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
      return { ...link, path: curveThrough(routeBetween(boxOf(link.from), boxOf(link.to), points)) };
    }),
  };
}
