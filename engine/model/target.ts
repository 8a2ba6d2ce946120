// A target as the project declared it. What follows from that is worked out in engine/plan.
import type { Origin } from '../language/origin.ts';
import type { PolicySet } from '../language/policies.ts';
import type { CustomCommand } from './custom-command.ts';
import type { Directory } from './directory.ts';
import { isDllPlatform } from './platform.ts';
import { Properties, type Item } from './properties.ts';

export type TargetType =
  | 'EXECUTABLE'
  | 'STATIC_LIBRARY'
  | 'SHARED_LIBRARY'
  | 'MODULE_LIBRARY'
  | 'OBJECT_LIBRARY'
  | 'INTERFACE_LIBRARY'
  | 'UNKNOWN_LIBRARY'
  | 'UTILITY';

export type Visibility = 'PRIVATE' | 'PUBLIC' | 'INTERFACE';

export interface FileSet {
  readonly name: string;
  readonly type: string;
  readonly visibility: Visibility;
  readonly baseDirectories: Item[];
  readonly files: Item[];
  readonly properties: Properties;
}

/**
 * In LINK_LIBRARIES and INTERFACE_LINK_LIBRARIES, names that another directory added stand between
 * `::@(<its id>)` and `::@`, because they are looked up in that directory.
 */
export const LINK_SCOPE_MARKER = '::@';

export class Target {
  /** All stored properties, among them SOURCES, LINK_LIBRARIES and the usage requirements. */
  readonly properties = new Properties();
  /** Names from add_dependencies(). */
  readonly dependencies: Item[] = [];
  /** The target's own include directories that were marked SYSTEM. */
  readonly systemIncludes: Item[] = [];
  readonly fileSets = new Map<string, FileSet>();
  readonly buildEvents: Record<'PRE_BUILD' | 'PRE_LINK' | 'POST_BUILD', CustomCommand[]> = {
    PRE_BUILD: [],
    PRE_LINK: [],
    POST_BUILD: [],
  };
  /** What a UTILITY target runs. */
  command: CustomCommand | undefined = undefined;
  /** Whether an imported target is visible in every directory. */
  isGlobal = false;
  /** Some install(TARGETS) names it, so its run path needs room to be rewritten. */
  isInstalled = false;
  /** The package that was being found when it was imported. */
  packageName: string | undefined = undefined;
  /** The first target_link_libraries() call that named it, whose style the others must keep. */
  firstLinkCall: { readonly hasKeywords: boolean; readonly origin: Origin | undefined } | undefined = undefined;

  constructor(
    readonly name: string,
    readonly type: TargetType,
    readonly isImported: boolean,
    readonly directory: Directory,
    readonly origin: Origin | undefined,
    readonly policies: PolicySet,
  ) {}

  get isExecutableWithExports(): boolean {
    return this.type === 'EXECUTABLE' && this.properties.isOn('ENABLE_EXPORTS');
  }

  get isOnDllPlatform(): boolean {
    return isDllPlatform(this.directory.variables);
  }

  /** Whether the build compiles sources for it. */
  get isCompiled(): boolean {
    return !this.isImported && this.type !== 'INTERFACE_LIBRARY' && this.type !== 'UTILITY';
  }

  /** Whether it stands for one file: a program or a library. */
  get hasArtifact(): boolean {
    return this.type !== 'INTERFACE_LIBRARY' && this.type !== 'UTILITY' && this.type !== 'OBJECT_LIBRARY';
  }
}

/** For messages: "a static library". */
export function describeType({ type }: Target): string {
  const words = type === 'UTILITY' ? 'custom target' : type.toLowerCase().replace('_', ' ');
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}
