// One install rule in one configuration: its evaluated values, and the code that copies its files.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { nameOf } from '../../host/paths.ts';
import { splitList } from '../../language/lists.ts';
import type { Directory } from '../../model/directory.ts';
import type { Placement } from '../../model/install-rules.ts';
import type { Planner } from '../../plan/planner.ts';
import { onlyIf, quoted, quotedLive, type Lines } from './script-text.ts';

export interface Copy {
  /** As file(INSTALL) knows them. */
  readonly type: string;
  readonly files: readonly string[];
  /** Below the rule's destination. */
  readonly folder?: string;
  readonly rename?: string | undefined;
  readonly options?: readonly string[];
}

export class RuleContext {
  constructor(
    readonly planner: Planner,
    readonly directory: Directory,
    readonly rule: Placement,
    readonly config: string,
  ) {}

  evaluate(text: string): string {
    if (!text.includes('$<')) return text;
    const { origin } = this.rule;
    const remark = `It comes from the ${origin?.command}() at\n  ${origin?.file}:${origin?.line}`;
    return evaluateGenex(text, { ...this.planner.context(this.directory, this.config, undefined), remark });
  }

  evaluateList(texts: readonly string[]): string[] {
    return texts.flatMap((text) => (text.includes('$<') ? splitList(this.evaluate(text)) : [text]));
  }

  /** Absolute, or below what `prefix` refers to. */
  destination(prefix = '${CMAKE_INSTALL_PREFIX}'): string {
    const path = this.evaluate(this.rule.destination);
    return this.planner.host.paths.isAbsolute(path) ? path : `${prefix}/${path}`;
  }

  /** An argument for a file of this rule once it is installed. */
  installed(name: string): string {
    return quotedLive(`$ENV{DESTDIR}${this.destination()}/${name}`);
  }

  copy({ type, files, folder = '', rename, options = [] }: Copy): Lines {
    const destination = this.destination() + (folder && `/${folder}`);
    const words = [...options, ...this.rule.options].map((word) => (/^[A-Z_]+$/.test(word) ? word : quoted(word)));
    const renaming = rename ? ['RENAME', quotedLive(rename)] : [];
    const call = [
      'DESTINATION',
      quotedLive(destination),
      'TYPE',
      type,
      ...renaming,
      'FILES',
      ...files.map(quotedLive),
      ...words,
    ];
    const targets = files.map((file) => `${destination}/${rename || nameOf(file)}`);
    return [...(destination.startsWith('${') ? [] : noteAbsolute(targets)), `file(INSTALL ${call.join(' ')})`];
  }
}

/** Packagers want to know of files that the prefix does not move. */
function noteAbsolute(paths: readonly string[]): Lines {
  const text = '"These files have an absolute install destination: ${CMAKE_ABSOLUTE_DESTINATION_FILES}"';
  return [
    `list(APPEND CMAKE_ABSOLUTE_DESTINATION_FILES ${paths.map(quotedLive).join(' ')})`,
    ...onlyIf('CMAKE_WARN_ON_ABSOLUTE_INSTALL_DESTINATION', [`message(WARNING ${text})`]),
    ...onlyIf('CMAKE_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION', [`message(FATAL_ERROR ${text})`]),
  ];
}
