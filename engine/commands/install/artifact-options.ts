// The options of install(TARGETS) and its kin, which come in one group for each kind of artifact.
import { CommandError } from '../../language/errors.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { Placement } from '../../model/install-rules.ts';
import { cleanDestination, placementKeywords, placementOf, refuseUnparsed, standardDestination } from './placement.ts';

export const groupKeywords = {
  ...placementKeywords,
  NAMELINK_COMPONENT: 'value',
  NAMELINK_ONLY: 'flag',
  NAMELINK_SKIP: 'flag',
  RENAME: 'value',
} as const;
const groupSignature = new Signature(groupKeywords);

export type GroupOptions = Partial<ParsedArguments<typeof groupKeywords>>;

/** The TYPE whose place each kind takes by default. */
const defaultTypes: Readonly<Record<string, string>> = {
  RUNTIME: 'BIN',
  LIBRARY: 'LIB',
  ARCHIVE: 'LIB',
  PUBLIC_HEADER: 'INCLUDE',
  PRIVATE_HEADER: 'INCLUDE',
  HEADERS: 'INCLUDE',
};

/** The words before the first of `kinds`, and those after each. A file set's group is named "FILE_SET <name>". */
export function splitGroups(args: readonly string[], kinds: readonly string[]): [string[], Map<string, string[]>] {
  const general: string[] = [];
  const groups = new Map<string, string[]>();
  let current = general;
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    if (!kinds.includes(word)) current.push(word);
    else {
      const name = word === 'FILE_SET' ? `${word} ${args[++at] ?? ''}` : word;
      groups.set(name, (current = groups.get(name) ?? []));
    }
  }
  return [general, groups];
}

export class ArtifactOptions {
  private readonly byKind = new Map<string, GroupOptions>();

  constructor(
    private readonly engine: Engine,
    private readonly general: GroupOptions,
    groups: ReadonlyMap<string, readonly string[]>,
  ) {
    this.general = this.checked('', general);
    for (const [kind, words] of groups) {
      const own = groupSignature.parse(words);
      refuseUnparsed(own);
      const given = Object.entries(this.checked(kind, own)).filter(([, value]) => value);
      this.byKind.set(kind, { ...this.general, ...Object.fromEntries(given) });
    }
  }

  /** A kind's own options, with the general ones behind them. */
  of(kind: string): GroupOptions {
    return this.byKind.get(kind) ?? this.general;
  }

  hasDestination(kind: string): boolean {
    return Boolean(this.of(kind).DESTINATION);
  }

  /** `standardKind` chooses the default destination. */
  placement(kind: string, standardKind = kind): Placement {
    const options = this.of(kind);
    const type = defaultTypes[standardKind];
    if (!options.DESTINATION && !type)
      throw new CommandError(`${kind} has no default place, so it needs a DESTINATION.`);
    return placementOf(this.engine, options, options.DESTINATION || standardDestination(this.engine, type!));
  }

  private checked(kind: string, options: GroupOptions): GroupOptions {
    const { NAMELINK_COMPONENT, NAMELINK_ONLY, NAMELINK_SKIP, DESTINATION } = options;
    if (NAMELINK_ONLY && NAMELINK_SKIP) throw new CommandError('NAMELINK_ONLY and NAMELINK_SKIP exclude each other.');
    if ((NAMELINK_COMPONENT || NAMELINK_ONLY || NAMELINK_SKIP) && kind !== 'LIBRARY' && kind !== 'ARCHIVE') {
      throw new CommandError('The NAMELINK options belong after LIBRARY or ARCHIVE.');
    }
    return { ...options, DESTINATION: DESTINATION && cleanDestination(this.engine, DESTINATION) };
  }
}
