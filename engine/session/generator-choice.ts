// Settles the generator, toolset and platform of a build tree, and records them in its cache.
//
// They come from -G, -T and -A, from the cache, or else from the environment. A new tree's cache may also get them from
// -D, a -C script or PreLoad.cmake, so they are settled once before those are applied and once after.
import type { Cache } from '../cache/cache.ts';
import type { Generator } from '../generators/generator.ts';
import { findGenerator, generators } from '../generators/index.ts';
import type { Host } from '../host/host.ts';
import { FatalError } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import { defaultGenerator, isForeignCompiler, whyNoVisualStudio } from '../toolchain/discovery/default-generator.ts';
import { settle } from './build-tree.ts';
import type { ConfigureRequest } from './requests.ts';

const GENERATOR = 'CMAKE_GENERATOR';
const TOOLSET = 'CMAKE_GENERATOR_TOOLSET';
const PLATFORM = 'CMAKE_GENERATOR_PLATFORM';
const INSTANCE = 'CMAKE_GENERATOR_INSTANCE';
const nouns = { [GENERATOR]: 'generator', [TOOLSET]: 'toolset', [PLATFORM]: 'platform', [INSTANCE]: 'instance' };
type Entry = keyof typeof nouns;

/** Starts a name such as "CodeBlocks - Ninja", which also asks for an editor's project. */
const editorPrefix = /^(CodeBlocks|CodeLite|Eclipse CDT4|Kate|Sublime Text 2) - /;

export function generatorNamed(name: string): Generator {
  const generator = findGenerator(name);
  if (generator) return generator;
  const names = generators.map(({ capabilities }) => `  ${capabilities.name}`).join('\n');
  throw new FatalError(`Mortise has no generator named "${name}". It has these:\n${names}`, undefined, {
    kind: 'chooseGenerator',
  });
}

/** -DCMAKE_GENERATOR=Ninja does what -G does. */
function askedGenerator({ generator, cacheEdits = [] }: ConfigureRequest): string | undefined {
  const definitions = cacheEdits.filter((edit) => edit.kind === 'define');
  return generator ?? definitions.findLast(({ name }) => name === GENERATOR)?.value;
}

function unnamedGenerator(host: Host, { platform, toolset, cacheEdits = [] }: ConfigureRequest): string {
  const needsVisualStudio = Boolean(platform || toolset);
  const hasForeignCompiler = cacheEdits.some(
    (edit) => edit.kind === 'define' && isForeignCompiler(edit.name, edit.value),
  );
  const { name, compilersFrom } = defaultGenerator(host, hasForeignCompiler && !needsVisualStudio).capabilities;
  if (compilersFrom || !needsVisualStudio || !host.paths.windows) return name;
  const choice = platform ? `platform "${platform}" (-A)` : `toolset "${toolset}" (-T)`;
  throw new FatalError(
    `The ${choice} needs Visual Studio 2022 or later with its C++ tools.\n${whyNoVisualStudio(host)}`,
    undefined,
    { kind: 'chooseGenerator' },
  );
}

/** What the request itself names. */
function askedFor(request: ConfigureRequest): Partial<Record<Entry, string>> {
  const generator = askedGenerator(request)?.replace(editorPrefix, '');
  return { [GENERATOR]: generator, [TOOLSET]: request.toolset, [PLATFORM]: request.platform };
}

function settleAll(host: Host, cache: Cache, request: ConfigureRequest): Generator {
  const asked = askedFor(request);
  const named = asked[GENERATOR];
  const fromEnvironment = named === undefined ? host.environment.get(GENERATOR) : undefined;
  if (named !== undefined) generatorNamed(named);
  const recorded = cache.entry(GENERATOR);
  if (recorded?.value) recorded.value = recorded.value.replace(editorPrefix, '');
  const known = named ?? recorded?.value ?? fromEnvironment?.replace(editorPrefix, '');
  const fallback = known || unnamedGenerator(host, request);
  const generator = generatorNamed(settle(cache, GENERATOR, 'generator', named, fallback));
  for (const entry of [TOOLSET, PLATFORM, INSTANCE] as const) {
    const companion = (fromEnvironment && host.environment.get(entry)) || '';
    const value = settle(cache, entry, nouns[entry], asked[entry], companion);
    cache.set(entry, value, 'INTERNAL', `The generator's ${nouns[entry]}.`);
  }
  cache.set(GENERATOR, generator.capabilities.name, 'INTERNAL', 'The generator of this build tree.');
  cache.set('CMAKE_EXTRA_GENERATOR', '', 'INTERNAL', 'An additional generator of editor projects.');
  return generator;
}

export class GeneratorChoice {
  /** As it stands before the edits of the cache. */
  readonly generator: Generator;
  /** The entries that the edits must leave as they are. */
  private readonly fixed = new Map<Entry, string>();

  /** Refuses a request that the tree cannot follow. */
  constructor(
    private readonly host: Host,
    private readonly cache: Cache,
    private readonly request: ConfigureRequest,
  ) {
    const isNew = !cache.has(GENERATOR);
    const asked = askedFor(request);
    const entries = Object.keys(nouns) as Entry[];
    const open = entries.filter((entry) => isNew && !cache.has(entry) && asked[entry] === undefined);
    this.generator = settleAll(host, cache, request);
    // A default would stand in the way of a script that sets the entry without FORCE.
    for (const entry of open) cache.remove(entry);
    for (const entry of entries) {
      if (!open.includes(entry) && entry !== INSTANCE) this.fixed.set(entry, cache.value(entry) ?? '');
    }
  }

  /** Call it after -D, -U, -C and PreLoad.cmake. */
  afterEdits(reporter: Reporter): Generator {
    const { host, cache, request } = this;
    const editor = editorPrefix.exec(askedGenerator(request) ?? cache.value(GENERATOR) ?? '')?.[1];
    if (editor) reporter.warning(`Mortise writes the build files, but no project for ${editor}.`);
    for (const [entry, value] of this.fixed) {
      const edited = cache.value(entry)?.replace(editorPrefix, '');
      cache.set(entry, value, 'INTERNAL', '');
      settle(cache, entry, nouns[entry], edited, value);
    }
    return settleAll(host, cache, request);
  }
}
