// Finds room for a test's needs among the free slots. Each need has to fit into a single instance.
import { upperCase } from '../../host/bytes.ts';
import type { Group, Need } from './groups.ts';
import type { Specification } from './specification.ts';

/** A need of the group with this number, and the instance that meets it. */
export interface Grant extends Need {
  readonly group: number;
  readonly id: string;
}

type Request = Omit<Grant, 'id'>;

/** The search is exhaustive, so a hopeless case with many needs is given up after this many placements. */
const MOST_PLACEMENTS = 1_000_000;

/** The roomiest first, which spreads the load. Of several with the same room, the others could do no better. */
function candidatesFor({ slots }: Request, free: ReadonlyMap<string, number>): string[] {
  const idByRoom = new Map<number, string>();
  for (const [id, room] of free) {
    if (room >= slots && !idByRoom.has(room)) idByRoom.set(room, id);
  }
  return [...idByRoom].sort(([left], [right]) => right - left).map(([, id]) => id);
}

/** Places the requests of one type, the largest first, and goes back to an earlier one when the next does not fit. */
function place(requests: readonly Request[], instances: ReadonlyMap<string, number>): Grant[] | undefined {
  const free = new Map(instances);
  const queue = [...requests].sort((left, right) => right.slots - left.slots);
  const total = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);
  if (total(queue.map(({ slots }) => slots)) > total([...free.values()])) return undefined;
  const grants: Grant[] = [];
  /** For each request that is placed, and for the next, the instances that are yet to be tried. */
  const untried = [candidatesFor(queue[0]!, free)];
  for (let step = 0; step < MOST_PLACEMENTS; step++) {
    const id = untried.at(-1)!.shift();
    if (id === undefined) {
      const last = grants.pop();
      if (!last) return undefined;
      untried.pop();
      free.set(last.id, free.get(last.id)! + last.slots);
      continue;
    }
    const request = queue[grants.length]!;
    grants.push({ ...request, id });
    free.set(id, free.get(id)! - request.slots);
    if (grants.length === queue.length) return grants;
    untried.push(candidatesFor(queue[grants.length]!, free));
  }
  return undefined;
}

/** Returns the grants, or the first type of which there is too little. It changes nothing. */
export function allocate(groups: readonly Group[], free: Specification): Grant[] | string {
  const requests = groups.flatMap((needs, group) => needs.map((need): Request => ({ ...need, group })));
  const types = [...new Set(requests.map(({ type }) => type))].sort();
  let grants: Grant[] = [];
  for (const type of types) {
    const ofType = requests.filter((request) => request.type === type);
    const placed = place(ofType, free.get(type) ?? new Map());
    if (!placed) return type;
    grants = grants.concat(placed);
  }
  return grants;
}

/** CTEST_RESOURCE_GROUP_COUNT, CTEST_RESOURCE_GROUP_<n> and CTEST_RESOURCE_GROUP_<n>_<TYPE>. */
export function variablesFor(groupCount: number, grants: readonly Grant[]): Map<string, string> {
  const variables = new Map([['CTEST_RESOURCE_GROUP_COUNT', String(groupCount)]]);
  const append = (name: string, separator: string, value: string): void => {
    const earlier = variables.get(name);
    variables.set(name, earlier === undefined ? value : earlier + separator + value);
  };
  for (const { group, type, id, slots } of grants) {
    const ofGroup = `CTEST_RESOURCE_GROUP_${group}`;
    const ofType = `${ofGroup}_${upperCase(type)}`;
    if (!variables.has(ofType)) append(ofGroup, ',', type);
    append(ofType, ';', `id:${id},slots:${slots}`);
  }
  return variables;
}
