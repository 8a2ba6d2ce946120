// Opens the tree of a configure request: as it is, or afresh, with or without the user's choices.
import { Cache } from '../../cache/cache.ts';
import type { Host } from '../../host/host.ts';
import { chooseSourceDirectory } from '../build-tree.ts';
import type { ConfigureRequest } from '../requests.ts';
import { applyChanges, backUpCache, forgetBuildFiles, forgetFindings, resetCache } from '../tree-edits.ts';
import { carriedEntries, continuing, leavesPresetToolchain } from './carry-over.ts';
import { emptyTree, loadTree, salvageTree, saveTree, type RecordedTree } from './record-file.ts';
import { foldersOf, likelySources } from './relocation.ts';

export interface OpenedTree extends RecordedTree {
  readonly sourceDirectory: string;
  /** With what a fresh start takes over from the old tree. */
  readonly request: ConfigureRequest;
  /** Makes a fresh start on the disk. Call it once the request is known to be sound. */
  readonly commit: () => void;
}

function openAfresh(host: Host, given: ConfigureRequest): OpenedTree {
  const { files } = host;
  const { buildDirectory, keepsChoices, findings = [] } = given;
  const former = salvageTree(files, buildDirectory);
  for (const found of findings) former.record.settle(found, (name) => former.cache.entry(name)?.value);
  const request = keepsChoices
    ? continuing(host, former, given)
    : {
        ...given,
        sourceDirectory: given.sourceDirectory ?? likelySources(host, foldersOf(former.cache), buildDirectory),
      };
  const sourceDirectory = chooseSourceDirectory(host, new Cache(), request);
  const tree = emptyTree();
  if (keepsChoices) {
    applyChanges(tree, carriedEntries(host, former, request));
    tree.record.preset = former.record.preset;
  }
  const commit = (): void => {
    backUpCache(files, buildDirectory, { findings });
    forgetFindings(files, buildDirectory);
    if (!keepsChoices) return resetCache(files, buildDirectory);
    forgetBuildFiles(files, buildDirectory);
    saveTree(files, buildDirectory, tree);
  };
  return { ...tree, sourceDirectory, request, commit };
}

export function openTree(host: Host, request: ConfigureRequest): OpenedTree {
  if (request.fresh) return openAfresh(host, request);
  const tree = loadTree(host.files, request.buildDirectory);
  for (const found of request.findings ?? []) tree.record.settle(found, (name) => tree.cache.entry(name)?.value);
  const sourceDirectory = chooseSourceDirectory(host, tree.cache, request);
  // Removing the entry of a compiler or a toolchain file would leave all that was found out with it.
  if (leavesPresetToolchain(request, tree.record))
    return openAfresh(host, { ...request, fresh: true, keepsChoices: true });
  return { ...tree, sourceDirectory, request, commit: () => {} };
}
