// Targets that no command declared, and that the plan adds for work of its own.
import type { Directory } from '../model/directory.ts';
import { Target, type TargetType } from '../model/target.ts';

/** It is built only for what depends on it. Diagnostics name the place of `model`. */
export function addImpliedTarget(directory: Directory, name: string, type: TargetType, model: Target): Target {
  const target = new Target(name, type, false, directory, model.origin, model.policies);
  target.properties.set('EXCLUDE_FROM_ALL', 'ON');
  directory.targets.push(target);
  directory.project.targets.set(name, target);
  return target;
}
