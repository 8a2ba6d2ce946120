// Which source each object file comes from. Without debugging information, a linker can name only the object.
import * as z from 'zod';
import type { BuildSystem } from '../../generators/build-system.ts';
import { nameOf } from '../../host/paths.ts';
import type { Context } from '../context.ts';
import type { Folders } from '../protocol/state.ts';
import { decode, encode } from '../text.ts';
import type { Site } from './linker-lines.ts';
import type { ProjectFiles } from './problem-drafts.ts';

const recordSchema = z.array(
  z.object({
    target: z.string(),
    /** The name of the file that it links or archives. */
    product: z.string(),
    compiles: z.array(z.tuple([z.string(), z.string()])),
  }),
);
type TargetObjects = z.infer<typeof recordSchema>[number];

function recordFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/objects-1.json`;
}

/** On the engine's thread, so all text is byte strings. */
export function saveObjectSources({ planner, configurations }: BuildSystem): void {
  const plans = configurations.flatMap(({ targets }) => [...targets]);
  const record = plans.map(([target, { link, compiles }]): TargetObjects => ({
    target: target.name,
    product: nameOf(link?.outputs[0] ?? ''),
    compiles: compiles.map(({ object, source }) => [object, source]),
  }));
  planner.host.files.writeIfChanged(recordFileOf(planner.project.binaryDirectory), JSON.stringify(record));
}

function loadObjectSources({ host }: Context, build: string): TargetObjects[] {
  try {
    return recordSchema.parse(JSON.parse(decode(host.files.read(encode(recordFileOf(build))))));
  } catch {
    // A link error is then listed with the name of its object.
    return [];
  }
}

/** A linker runs in a folder that it does not name, so only the end of a relative path can be compared. */
function endOf(path: string): string {
  return `/${path.replaceAll('\\', '/').replace(/^(?:\.{0,2}\/)+/, '')}`;
}

function sourcesOf(targets: readonly TargetObjects[], object: string): Set<string> {
  const end = endOf(object);
  const compiles = targets.flatMap((target) => target.compiles.filter(([path]) => `/${path}`.endsWith(end)));
  return new Set(compiles.map(([, source]) => source));
}

export class TreeFiles implements ProjectFiles {
  /** Read at the first link error. */
  private targets: readonly TargetObjects[] | undefined;

  constructor(
    private readonly context: Context,
    private readonly folders: Folders,
  ) {}

  isOwn(file: string): boolean {
    const { context } = this;
    const { source, build } = this.folders;
    const path = context.resolve(file, build);
    // FetchContent keeps what it fetches there.
    if (context.paths.contains(`${build}/_deps`, path)) return false;
    return context.paths.contains(source, path) || context.paths.contains(build, path);
  }

  sourceOf({ object, archive }: Site, project?: string): string | undefined {
    if (object === undefined) return undefined;
    this.targets ??= loadObjectSources(this.context, this.folders.build);
    const holders = this.targets.filter(({ target, product }) => {
      if (archive !== undefined) return product === nameOf(endOf(archive));
      return project === undefined || target === project;
    });
    const [source, ...others] = sourcesOf(holders, object);
    return others.length === 0 ? source : undefined;
  }
}
