// Looks for a package's configuration file, and asks each candidate's version file whether it will do.
import { lowerCase } from '../../../host/bytes.ts';
import { asSpelledOnDisk } from '../../../host/file-operations.ts';
import { joinPath } from '../../../host/paths.ts';
import { unique } from '../../../language/lists.ts';
import type { Engine } from '../../../model/engine.ts';
import { objectionTo, readPackage, textIn, type CpsPackage } from '../cps/description.ts';
import { inBundleOrder } from '../search-options.ts';
import { ignored } from '../search-paths.ts';
import type { SearchRecord } from '../search-record.ts';
import { applySettings, requestedVersionSettings } from './interface-variables.ts';
import { Layouts, type LayoutFamily, type PackageFormat } from './layouts.ts';
import { prefixesToSearch } from './prefixes.ts';
import type { PackageRequest } from './request.ts';

export interface Candidate {
  readonly file: string;
  /** Undefined when the package does not tell. */
  readonly version: string | undefined;
  readonly isSuitable: boolean;
  /** Why it does not suit, where its version alone does not tell. */
  readonly objection?: string;
  readonly description?: CpsPackage;
}

export function objectionOf({ objection, version }: Candidate): string {
  return objection ?? `version ${version ?? 'unknown'}`;
}

export function configFileNames({ configs, searchNames }: PackageRequest): string[] {
  if (configs.length > 0) return configs;
  return unique(
    searchNames.flatMap((name) => {
      const lower = lowerCase(name);
      return [`${name}.cps`, `${lower}.cps`, `${name}Config.cmake`, `${lower}-config.cmake`];
    }),
  );
}

function askVersionFile(engine: Engine, request: PackageRequest, file: string): Candidate {
  const { variables, host } = engine;
  const stem = file.slice(0, -'.cmake'.length);
  const versionFile = [`${stem}-version.cmake`, `${stem}Version.cmake`].find((path) => host.files.isFile(path));
  if (!versionFile) return { file, version: undefined, isSuitable: !request.version };
  variables.enterScope();
  try {
    for (const answer of ['', '_UNSUITABLE', '_COMPATIBLE', '_EXACT'])
      variables.set(`PACKAGE_VERSION${answer}`, undefined);
    variables.set('PACKAGE_FIND_NAME', request.name);
    applySettings(engine, requestedVersionSettings('PACKAGE_FIND_VERSION', request.version));
    const says = (answer: string): boolean => variables.isOn(`PACKAGE_VERSION_${answer}`);
    const ran = engine.runFile(versionFile);
    const fits = !request.version || says('EXACT') || (!request.isExact && says('COMPATIBLE'));
    return {
      file,
      version: variables.get('PACKAGE_VERSION') || undefined,
      isSuitable: ran && fits && !says('UNSUITABLE'),
    };
  } finally {
    variables.leaveScope();
  }
}

export class ConfigSearch {
  /** Every configuration file that exists, in the order met. */
  readonly considered: Candidate[] = [];
  private readonly fileNames: readonly string[];
  private readonly ignoredDirectories: ReadonlySet<string>;

  constructor(
    private readonly engine: Engine,
    private readonly request: PackageRequest,
    private readonly record: SearchRecord,
  ) {
    this.fileNames = configFileNames(request);
    this.ignoredDirectories = ignored(engine, 'PATH');
  }

  inDirectory(directory: string, format?: PackageFormat): Candidate | undefined {
    const { attempts } = this.record;
    for (const name of this.fileNames) {
      if (format && !name.endsWith(`.${format}`)) continue;
      const spelled = joinPath(directory, name);
      const isIgnored = this.ignoredDirectories.has(directory);
      const exists = !isIgnored && this.engine.host.files.isFile(spelled);
      const path = exists ? asSpelledOnDisk(this.engine.host, spelled) : spelled;
      if (isIgnored) attempts.push({ path, reason: 'ignored' });
      else if (!exists) attempts.push({ path, reason: 'no_exist' });
      else if (!this.considered.some(({ file }) => file === path)) {
        const candidate = this.judge(path);
        this.considered.push(candidate);
        if (candidate.isSuitable) return this.resolved(candidate);
        attempts.push({ path, reason: 'insufficient_version', detail: objectionOf(candidate) });
      }
    }
    return undefined;
  }

  everywhere(): Candidate | undefined {
    const { engine, request, record } = this;
    const redirects = engine.variables.list('CMAKE_FIND_PACKAGE_REDIRECTS_DIR');
    record.places = [...redirects, ...prefixesToSearch(engine, request)];
    const prefixes = record.places.filter((prefix) => engine.host.files.isDirectory(prefix));
    const layouts = new Layouts(engine, request);
    const search = (family: LayoutFamily) => (): Candidate | undefined => {
      for (const prefix of prefixes) {
        for (const [directory, format] of layouts.directories(prefix, family)) {
          const found = this.inDirectory(directory, format);
          if (found) return found;
        }
      }
      return undefined;
    };
    return inBundleOrder(request.options.orderOf('FRAMEWORK'), search('framework'), () =>
      inBundleOrder(request.options.orderOf('APPBUNDLE'), search('application'), search('ordinary')),
    );
  }

  private resolved(candidate: Candidate): Candidate {
    const { variables, host } = this.engine;
    if (!variables.isOn('CMAKE_FIND_PACKAGE_RESOLVE_SYMLINKS')) return candidate;
    return { ...candidate, file: host.files.realPath(candidate.file) ?? candidate.file };
  }

  private judge(file: string): Candidate {
    if (!file.endsWith('.cps')) return askVersionFile(this.engine, this.request, file);
    const description = readPackage(this.engine.host, file);
    if (typeof description === 'string') return { file, version: undefined, isSuitable: false, objection: description };
    const objection = objectionTo(description, this.request);
    return { file, version: textIn(description.root.data.version), isSuitable: !objection, objection, description };
  }
}
