// What file(GET_RUNTIME_DEPENDENCIES) asks of each format of binary.
export interface Needs {
  readonly names: readonly string[];
  /** Undefined when the library is in none of the loader's places, nor in `extraDirectories`. */
  find(name: string, extraDirectories: readonly string[]): string | undefined;
  /** The directories that the libraries found take over for their own search. */
  readonly inherited: readonly string[];
  /** Set for a Mach-O file, with its run paths as they are written. */
  readonly machO?: { readonly runPaths: readonly string[] };
}

/** `executable` is the program that loads the file, where that is known. */
export type BinaryFormat = (path: string, inherited: readonly string[], executable: string | undefined) => Needs;
