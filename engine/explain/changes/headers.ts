// Which headers a source reads: as the last build recorded it, or else as its #include lines suggest.
import { prerequisitesOf } from '../../formats/depfile.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import type { CompileStep } from '../../plan/build-plan.ts';

const DEPS_SIGNATURE = '# ninjadeps\n\x04\0\0\0';
const IS_DEPENDENCY_RECORD = 2 ** 31;

/** Ninja's log holds paths, which are numbered as they come, and for each output the numbers of its inputs. */
function readNinjaDeps({ files, paths }: Host, build: string): Map<string, string[]> {
  const bytes = files.readIfPresent(`${build}/.ninja_deps`) ?? '';
  const log = Buffer.from(bytes.startsWith(DEPS_SIGNATURE) ? bytes : '', 'latin1');
  const numbered: string[] = [];
  const inputsByOutput = new Map<string, string[]>();
  for (let at = DEPS_SIGNATURE.length; at + 4 <= log.length;) {
    const head = log.readUInt32LE(at);
    const [start, end] = [at + 4, at + 4 + (head % IS_DEPENDENCY_RECORD)];
    if (end > log.length || end - start < 4 || head % 4 !== 0) break;
    if (head < IS_DEPENDENCY_RECORD) {
      numbered.push(paths.resolve(build, log.toString('latin1', start, end - 4).replace(/\0+$/, '')));
    } else {
      const inputs: string[] = [];
      for (let input = start + 12; input < end; input += 4) inputs.push(numbered[log.readUInt32LE(input)] ?? '');
      inputsByOutput.set(numbered[log.readUInt32LE(start)] ?? '', inputs);
    }
    at = end;
  }
  return inputsByOutput;
}

export class Headers {
  /** Whether any answer came from #include lines, which count whatever #if they stand in. */
  hasGuessed = false;
  private readonly recorded: ReadonlyMap<string, readonly string[]>;
  private readonly includedNames = new Map<string, readonly string[]>();
  private readonly existing = new Map<string, boolean>();

  constructor(
    private readonly host: Host,
    build: string,
  ) {
    this.recorded = readNinjaDeps(host, build);
  }

  /** `directory` is where the compiler runs. */
  of(step: CompileStep, directory: string): readonly string[] {
    return this.recorded.get(step.object) ?? this.fromDepfile(step, directory) ?? this.scan(step);
  }

  private fromDepfile({ object }: CompileStep, directory: string): string[] | undefined {
    const text = this.host.files.readIfPresent(`${object}.d`);
    return text ? prerequisitesOf(text).map((path) => this.host.paths.resolve(directory, path)) : undefined;
  }

  private scan({ source, settings }: CompileStep): string[] {
    this.hasGuessed = true;
    const folders = settings.includes.map(({ value }) => value);
    const reached = new Set([source]);
    for (const file of reached) {
      const searched = [directoryOf(file), ...folders];
      for (const name of this.namesIn(file)) {
        const folder = searched.find((each) => this.exists(`${each}/${name}`));
        if (folder !== undefined) reached.add(this.host.paths.resolve(folder, name));
      }
    }
    return [...reached];
  }

  private namesIn(file: string): readonly string[] {
    if (!this.includedNames.has(file)) {
      const lines = (this.host.files.readIfPresent(file) ?? '').matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm);
      this.includedNames.set(
        file,
        Array.from(lines, ([, name]) => name!),
      );
    }
    return this.includedNames.get(file)!;
  }

  private exists(path: string): boolean {
    if (!this.existing.has(path)) this.existing.set(path, this.host.files.isFile(path));
    return this.existing.get(path)!;
  }
}
