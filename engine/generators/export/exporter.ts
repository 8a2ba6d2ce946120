// What the two kinds of export have in common: the names that targets get, and how values are rewritten.
import {
  hasGenex,
  literalName,
  parseGenex,
  rewriteCalls,
  splitGenexList,
  withoutEmptyElements,
  type Call,
} from '../../genex/syntax.ts';
import type { Directory } from '../../model/directory.ts';
import type { ExportedTarget, ExportFile, ExportSet } from '../../model/exports.ts';
import { LINK_SCOPE_MARKER, type Target } from '../../model/target.ts';
import type { Planner } from '../../plan/planner.ts';
import { quoted } from '../install/script-text.ts';

export const IMPORT_PREFIX = '${_IMPORT_PREFIX}';

/** Only the references that an export itself provides stay live. */
export function quotedValue(text: string): string {
  return quoted(text).replace(/\\(\$\{(?:_IMPORT_PREFIX|CMAKE_IMPORT_LIBRARY_SUFFIX)\})/g, '$1');
}

/** An export that holds some target. Exports of one set have the same `identity`. */
export interface Provider {
  readonly identity: unknown;
  readonly namespace: string;
}

export interface ExportJob {
  readonly tree: 'build' | 'install';
  readonly file: ExportFile;
  /** Where the file is written. */
  readonly path: string;
  /** The folder in which its users find it, which may start with `IMPORT_PREFIX`. */
  readonly place: string;
  readonly set: ExportSet | undefined;
  readonly members: readonly ExportedTarget[];
  /** Targets outside the file are taken to be in an earlier part of it. */
  readonly appends: boolean;
  providersOf(target: Target): readonly Provider[];
}

export class Exporter {
  /** The exported names of targets that other files of this project define. */
  readonly foreignNames = new Set<string>();
  /** Those of them without which this file cannot be loaded. */
  readonly requiredNames = new Set<string>();
  /** Every target that is mentioned but not defined here. */
  readonly foreignTargets = new Set<Target>();

  constructor(
    readonly planner: Planner,
    readonly job: ExportJob,
  ) {}

  error(message: string, directory: Directory = this.job.file.directory): void {
    const { origin } = this.job.file;
    this.planner.reporter.errorOnce(
      `${message}\nThis concerns the ${origin?.command}() at\n  ${origin?.file}:${origin?.line}`,
      directory.origin,
    );
  }

  ownName(target: Target, namespace = this.job.file.namespace): string {
    return namespace + (target.properties.get('EXPORT_NAME') || target.name);
  }

  /** The name by which the file refers to a target that `user` needs. Unless `isRequired`, it loads without it. */
  nameOf(target: Target, user: Target, isRequired = true): string {
    const { job } = this;
    if (job.members.some((member) => member.target === target)) return this.ownName(target);
    this.foreignTargets.add(target);
    if (target.isImported) return target.name;
    const providers = job.providersOf(target);
    const [first] = providers;
    if (
      first &&
      providers.every(({ identity, namespace }) => identity === first.identity && namespace === first.namespace)
    ) {
      const name = this.ownName(target, first.namespace);
      this.foreignNames.add(name);
      if (isRequired) this.requiredNames.add(name);
      return name;
    }
    const problem = first ? 'is exported in several ways. Export it once' : 'is not exported. Export it too';
    if (!job.appends) this.error(`The exported target "${user.name}" needs "${target.name}", which ${problem}.`);
    return this.ownName(target);
  }

  /** Keeps what applies to this tree. With `holdsPaths`, relative install paths are put below the prefix. */
  forTree(text: string, holdsPaths = false): string {
    const isInstall = this.job.tree === 'install';
    const content = ({ args }: Call): string => args.map((part) => rewriteCalls(part, replace)).join(',');
    const replace = (call: Call): string | undefined => {
      const name = literalName(call);
      if (name === 'BUILD_INTERFACE') return isInstall ? '' : content(call);
      if (name === 'INSTALL_INTERFACE')
        return !isInstall ? '' : holdsPaths ? this.belowPrefix(content(call)) : content(call);
      if (name === 'INSTALL_PREFIX' && isInstall) return IMPORT_PREFIX;
      return name === 'BUILD_LOCAL_INTERFACE' ? '' : undefined;
    };
    return withoutEmptyElements(hasGenex(text) ? rewriteCalls(parseGenex(text), replace) : text);
  }

  belowPrefix(list: string): string {
    const isPlaced = (path: string): boolean =>
      this.planner.host.paths.isAbsolute(path) || path.startsWith('$<') || path.startsWith(IMPORT_PREFIX);
    return splitGenexList(list)
      .map((path) => (isPlaced(path) ? path : `${IMPORT_PREFIX}/${path}`))
      .join(';');
  }

  /** Gives exported names to the targets that expressions name outright, and in a list of libraries to plain items too. */
  withExportedNames(text: string, user: Target, isLibraryList: boolean): string {
    let scope = user.directory;
    const rename = (name: string): string => {
      const target = scope.findTarget(name);
      return target ? this.nameOf(target, user) : name;
    };
    const replace = (call: Call): string | undefined => {
      const [first, ...rest] = call.args;
      const name = literalName(call);
      const argument = first?.length === 1 && typeof first[0] === 'string' ? first[0] : undefined;
      // What is only linked and only compiled with is nothing to a user, so it need not be exported.
      if (name === 'LINK_ONLY' && call.source.startsWith('$<LINK_ONLY:$<COMPILE_ONLY:')) return call.source;
      if (argument === undefined) return undefined;
      if (name === 'TARGET_NAME') return rename(argument);
      const namesTarget =
        name === 'TARGET_PROPERTY' ? rest.length === 1 : name === 'LINK_ONLY' || name === 'COMPILE_ONLY';
      return namesTarget
        ? `$<${name}:${[rename(argument), ...rest.map((part) => rewriteCalls(part, replace))].join(',')}>`
        : undefined;
    };
    if (!isLibraryList) return rewriteCalls(parseGenex(text), replace);
    const items = splitGenexList(text).flatMap((item) => {
      if (!item.startsWith(LINK_SCOPE_MARKER))
        return [hasGenex(item) ? rewriteCalls(parseGenex(item), replace) : rename(item)];
      scope =
        this.planner.project.directories[parseInt(item.slice(LINK_SCOPE_MARKER.length + 1), 10)] ?? user.directory;
      return [];
    });
    return items.join(';');
  }
}
