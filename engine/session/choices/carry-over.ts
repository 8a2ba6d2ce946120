// Works out what a tree takes along when it starts afresh and keeps the user's choices.
import { isSetupVariable } from '../../cache/entry-kinds.ts';
import { findGenerator } from '../../generators/index.ts';
import type { Host } from '../../host/host.ts';
import { wildcardToRegex } from '../../host/wildcards.ts';
import type { ConfigureRequest } from '../requests.ts';
import type { EntryChange } from '../tree-edits.ts';
import { withoutDefaultFlags } from './flags.ts';
import type { RecordedTree } from './record-file.ts';
import type { Choice, ChoiceRecord } from './record.ts';
import { foldersOf, likelySources, relocator } from './relocation.ts';

const rememberedWarning = /^CMAKE_(?:SUPPRESS_DEVELOPER_\w+|(?:WARN|ERROR)_DEPRECATED)$/;
const partOfToolchain = /^CMAKE_(?:[A-Za-z]+_COMPILER(?:_ARG1)?|TOOLCHAIN_FILE)$/;
const toolchainEnvironment = ['CC', 'CXX', 'FC', 'CUDACXX', 'CMAKE_TOOLCHAIN_FILE'];

/** Whether the entry means nothing to another generator. */
export function belongsToGenerator(name: string): boolean {
  return /^CMAKE_(?:MAKE_PROGRAM|GENERATOR_(?:PLATFORM|TOOLSET|INSTANCE))$/.test(name);
}

/** The entry that gives a new tree this choice of the old one, whose record is `record`. */
export function carryChoice(
  choice: Choice,
  help: string,
  record: ChoiceRecord,
  relocate: (value: string) => string,
): EntryChange {
  const carried = withoutDefaultFlags({ ...choice, value: relocate(choice.value) }, record);
  return { name: choice.name, entry: { value: carried.value, type: choice.type, help }, choice: carried };
}

function definitionsOf({ cacheEdits = [] }: ConfigureRequest): Map<string, string> {
  return new Map(cacheEdits.flatMap((edit) => (edit.kind === 'define' ? [[edit.name, edit.value]] : [])));
}

/** What the last preset set, and the request's preset does not. */
export function takenBackBy(request: ConfigureRequest, record: ChoiceRecord): Choice[] {
  if (request.preset === undefined) return [];
  const defined = definitionsOf(request);
  return record.leftByPreset((name) => defined.has(name));
}

/** Whether the request's preset drops or replaces a compiler or a toolchain file that the last preset gave the tree. */
export function leavesPresetToolchain(request: ConfigureRequest, record: ChoiceRecord): boolean {
  if (request.preset === undefined) return false;
  const defined = definitionsOf(request);
  const isAnother = request.preset !== record.preset;
  const isLeft = ({ name, value }: Choice): boolean => !defined.has(name) || (isAnother && defined.get(name) !== value);
  return record.all().some((choice) => choice.by === 'preset' && isSetupVariable(choice.name) && isLeft(choice));
}

/** Fills in what the request leaves open from the tree as it was. */
export function continuing(host: Host, { cache }: RecordedTree, request: ConfigureRequest): ConfigureRequest {
  const former = cache.value('CMAKE_GENERATOR');
  const generator = request.generator ?? definitionsOf(request).get('CMAKE_GENERATOR') ?? former;
  const ofGenerator = (name: string): string | undefined => (generator === former && cache.value(name)) || undefined;
  return {
    ...request,
    sourceDirectory: request.sourceDirectory ?? likelySources(host, foldersOf(cache), request.buildDirectory),
    generator,
    toolset: request.toolset ?? ofGenerator('CMAKE_GENERATOR_TOOLSET'),
    platform: request.platform ?? ofGenerator('CMAKE_GENERATOR_PLATFORM'),
    projectFile: request.projectFile ?? cache.value('CMAKE_LIST_FILE_NAME'),
  };
}

/** Compilers that were only detected stay too, unless anything speaks for others. */
function keepsToolchain(host: Host, { cache, record }: RecordedTree, request: ConfigureRequest): boolean {
  const removals = (request.cacheEdits ?? []).flatMap((edit) =>
    edit.kind === 'remove' ? wildcardToRegex(edit.pattern, { crossesSlashes: true }) : [],
  );
  const removed = cache.all().filter(({ name }) => removals.some((pattern) => pattern.test(name)));
  const changed = [
    ...definitionsOf(request).keys(),
    ...[...removed, ...takenBackBy(request, record)].map(({ name }) => name),
  ];
  const { compilersFrom, usesXcodesCompilers = false } = findGenerator(request.generator ?? '')?.capabilities ?? {};
  const bringsCompilers = compilersFrom !== undefined || usesXcodesCompilers;
  const isInEnvironment = toolchainEnvironment.some((name) => host.environment.get(name));
  return !bringsCompilers && !isInEnvironment && !changed.some(isSetupVariable);
}

/** `request` has been through `continuing`. */
export function carriedEntries(host: Host, tree: RecordedTree, request: ConfigureRequest): EntryChange[] {
  const { cache, record } = tree;
  const relocate = relocator(foldersOf(cache), { source: request.sourceDirectory, build: request.buildDirectory });
  const isSameGenerator = request.generator === cache.value('CMAKE_GENERATOR');
  const choices = record
    .all()
    .filter(({ name }) => isSameGenerator || !belongsToGenerator(name))
    .map((choice) => carryChoice(choice, cache.entry(choice.name)?.help ?? '', record, relocate));
  const hasSameToolchain = keepsToolchain(host, tree, request);
  const others = cache.all().flatMap(({ name, type, help, value }): EntryChange[] => {
    if (value === undefined || record.choices.has(name)) return [];
    const entry = { value: relocate(value), type, help };
    if (rememberedWarning.test(name)) return [{ name, entry }];
    if (!hasSameToolchain || !partOfToolchain.test(name)) return [];
    const isUsable = name.endsWith('_ARG1') || host.files.isFile(entry.value);
    return isUsable ? [{ name, entry, marksAdvanced: true }] : [];
  });
  return [...others, ...choices];
}
