// What a generator is to the rest of the engine.
import type { Cache } from '../cache/cache.ts';
import type { GeneratorCapabilities } from '../model/capabilities.ts';
import type { BuildSystem } from './build-system.ts';

export interface BuildChoices {
  readonly targets?: readonly string[];
  readonly configuration?: string;
  readonly jobs?: number | 'default';
  readonly verbose?: boolean;
  readonly toolArguments?: readonly string[];
}

export interface BuildInvocation {
  readonly argv: readonly string[];
  readonly extraEnvironment: Readonly<Record<string, string>>;
}

/** Prints the build plan for one build tool. It decides nothing. */
export interface Generator {
  readonly capabilities: GeneratorCapabilities;
  readonly description: string;
  /** The file in the top binary directory that the build tool, or an IDE, opens. */
  mainFile(projectName: string): string;
  write(system: BuildSystem): void;
  buildInvocation(program: string, choices: BuildChoices, cache: Cache): BuildInvocation;
}
