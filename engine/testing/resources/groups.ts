// What a test needs of the machine's resources: its RESOURCE_GROUPS property.
import { UsageError } from '../../language/errors.ts';
import type { DeclaredTest } from '../suite.ts';

/** So many slots of one resource of this type. */
export interface Need {
  readonly type: string;
  readonly slots: number;
}

export type Group = readonly Need[];

const MOST_GROUPS = 100_000;

/** `text` is such as "2,gpus:4,chips:1": two groups, each with these two needs. */
function groupsIn(text: string, test: DeclaredTest): Group[] {
  const fields = text.split(',').filter(Boolean);
  const hasCount = /^\d+(?:,|$)/.test(text);
  const count = hasCount ? Number(fields.shift()) : 1;
  const fault = (): UsageError =>
    new UsageError(
      `The RESOURCE_GROUPS of the test "${test.name}" holds "${text}". The form is [<count>,]<type>:<slots>,...`,
    );
  if (count > MOST_GROUPS) throw fault();
  const needs = fields.map((field): Need => {
    const [, type, slots] = /^([a-z_][a-z0-9_]*):(\d+)$/.exec(field) ?? [];
    if (type === undefined) throw fault();
    return { type, slots: Number(slots) };
  });
  return needs.length > 0 ? Array.from({ length: count }, () => needs) : [];
}

export function resourceGroupsOf(test: DeclaredTest): Group[] {
  return test.properties.list('RESOURCE_GROUPS').flatMap((text) => groupsIn(text, test));
}
