/**
 * The strongly connected components of a graph on the nodes 0, 1, 2... by Tarjan's method, with each component after
 * those that it points to. Iterative, so a chain of any length fits.
 */
export function stronglyConnectedComponents(edges: readonly (readonly number[])[]): {
  components: number[][];
  componentOf: Int32Array;
} {
  const UNSEEN = -1;
  const components: number[][] = [];
  const componentOf = new Int32Array(edges.length).fill(UNSEEN);
  const order = new Int32Array(edges.length).fill(UNSEEN);
  const lowest = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const open: number[] = [];
  const path: number[] = [];
  let count = 0;
  const enter = (node: number): void => {
    order[node] = lowest[node] = count++;
    open.push(node);
    path.push(node);
  };
  for (let root = 0; root < edges.length; root++) {
    if (order[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1]!;
      const next = edges[node]![nextEdge[node]!++];
      if (next !== undefined) {
        if (order[next] === UNSEEN) enter(next);
        else if (componentOf[next] === UNSEEN) lowest[node] = Math.min(lowest[node]!, order[next]!);
        continue;
      }
      path.pop();
      const parent = path[path.length - 1];
      if (parent !== undefined) lowest[parent] = Math.min(lowest[parent]!, lowest[node]!);
      if (lowest[node] !== order[node]) continue;
      const members = open.at(-1) === node ? [open.pop()!] : open.splice(open.lastIndexOf(node)).sort((a, b) => a - b);
      for (const member of members) componentOf[member] = components.length;
      components.push(members);
    }
  }
  return { components, componentOf };
}
