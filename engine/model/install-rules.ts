// What install() and export() declared.
import type { PolicySet } from '../language/policies.ts';
import type { Directory } from './directory.ts';

export type InstallRule = {
  readonly kind: 'subdirectory';
  readonly directory: Directory;
  readonly policies: PolicySet;
};
