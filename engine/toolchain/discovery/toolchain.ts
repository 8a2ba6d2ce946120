// What the search for compilers finds. All text is byte strings.
export type Language = 'C' | 'CXX' | 'Fortran';

/** The values of -G, -A and -T. */
export interface IdeChoice {
  readonly generator: string;
  readonly platform: string;
  readonly toolset: string;
  /** The cache entries that name the compilers, where the IDE is not there to bring them. */
  readonly variables?: Readonly<Record<string, string>>;
}

export interface Toolchain {
  /** Unique on this machine. */
  readonly id: string;
  /** Such as "GCC 12.2.0". */
  readonly name: string;
  /** What it builds for, such as "x86_64-linux-gnu". */
  readonly target: string;
  readonly isCross: boolean;
  /** The cache entries that select it with Ninja and Make. */
  readonly variables: Readonly<Record<string, string>>;
  /** Every path by which its compilers were reached. */
  readonly aliases: readonly string[];
  /** What prepares the environment for Ninja and Make: a script with its arguments, or a folder to put on PATH. */
  readonly environmentScript?: readonly string[];
  /** How a Visual Studio generator selects it. */
  readonly visualStudio?: IdeChoice;
  /** How the Xcode generator does. */
  readonly xcode?: IdeChoice;
}

export interface RejectedCandidate {
  readonly path: string;
  /** Names the command and quotes its output. */
  readonly reason: string;
}

export interface Discovery {
  readonly toolchains: readonly Toolchain[];
  readonly rejected: readonly RejectedCandidate[];
}
