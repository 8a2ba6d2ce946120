// The tree of values that the window shows of a paused frame. All text here is byte strings.
import type { Frame } from '../../debugger/debugger.ts';
import { evaluate, inspectFrame, type Inspected } from '../../debugger/inspection.ts';
import { lowerCase } from '../../host/bytes.ts';
import type { InspectedValue, Inspection } from '../protocol/debugging.ts';

const MOST_MATCHES = 200;
const groupTitles = {
  Locals: 'Variables',
  Directories: 'Folders',
  CacheVariables: 'Cache',
  Targets: 'Targets',
  ImportedTargets: 'Imported targets',
  Tests: 'Tests',
};

function groupsOf(frame: Frame): Inspected[] {
  const top = inspectFrame(frame);
  return Object.entries(groupTitles).flatMap(([name, title]) => {
    const group = top.find((member) => member.name === name);
    return group ? [{ ...group, name: title }] : [];
  });
}

/** Leaves out those that are not set. */
function valuesOf(frame: Frame, expressions: readonly string[]): Inspected[] {
  return [...new Set(expressions)].flatMap((name): Inspected[] => {
    const value = evaluate(frame, name);
    return value === undefined ? [] : [{ name, value, type: 'string' }];
  });
}

/** Any word may be a variable's name: if() and set() take them bare. */
function namedByCommand({ args }: Frame): string[] {
  return args.flatMap((argument) => argument.match(/\$(?:ENV|CACHE)\{\w+\}|[\w.+-]+/g) ?? []);
}

function topOf(frame: Frame, filter: string, watched: readonly string[]): Inspected[] {
  if (filter === '') return [...valuesOf(frame, [...watched, ...namedByCommand(frame)]), ...groupsOf(frame)];
  if (filter.startsWith('$')) return valuesOf(frame, [filter]);
  const members = groupsOf(frame).flatMap(({ children }) => children?.() ?? []);
  return members.filter(({ name }) => lowerCase(name).includes(lowerCase(filter))).slice(0, MOST_MATCHES);
}

/** The top starts with the watched names and with those in the frame's command. */
export function inspect(frame: Frame, { path, filter }: Inspection, watched: readonly string[]): InspectedValue[] {
  let members: readonly Inspected[] = topOf(frame, filter, watched);
  for (const index of path) members = members[index]?.children?.() ?? [];
  return members.map(({ name, value, children }) => ({ name, value, hasMembers: children !== undefined }));
}
