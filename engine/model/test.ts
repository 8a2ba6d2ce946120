// What add_test() declares.
import type { Origin } from '../language/origin.ts';
import type { PolicySet } from '../language/policies.ts';
import type { Properties } from './properties.ts';

/** What add_test() declared. */
export interface Test {
  readonly name: string;
  readonly command: readonly string[];
  /** False for the short form, which takes no generator expressions or target names. */
  readonly isNamedForm: boolean;
  readonly configurations: readonly string[];
  readonly expandLists: boolean;
  readonly properties: Properties;
  readonly origin: Origin | undefined;
  readonly policies: PolicySet;
}
