// What a generator is to the rest of the engine.
import type { Cache } from '../cache/cache.ts';
import type { FileSystem } from '../host/file-system.ts';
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
  /** The file in the top binary directory that the build tool starts from. */
  mainFile(projectName: string): string;
  /** What opens the IDE, given the path of the main file. Only a generator for an IDE has this. */
  documentOf?(mainFile: string): string;
  write(system: BuildSystem): void;
  buildInvocation(program: string, choices: BuildChoices, cache: Cache): BuildInvocation;
  /** Replaces `buildInvocation` for a user's tree in `directory`, where that takes several commands. The last is the tool's. */
  buildSequence?(
    program: string,
    choices: BuildChoices,
    cache: Cache,
    files: FileSystem,
    directory: string,
  ): BuildInvocation[];
}
