// The generate step.
import { FatalError } from '../language/errors.ts';
import type { Engine } from '../model/engine.ts';

export function generateBuildSystem(engine: Engine): never {
  throw new FatalError(`The ${engine.project.generator?.name} generator cannot write build files yet.`);
}
