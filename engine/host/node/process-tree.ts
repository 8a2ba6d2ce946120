// Ending a process together with everything that it started.
import { spawnSync } from 'node:child_process';
import { systemProgram } from './windows-programs.ts';

type Link = readonly [child: number, parent: number];

function linksOnPosix(): Link[] {
  const listing = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'latin1' }).stdout ?? '';
  return [...listing.matchAll(/(\d+)\s+(\d+)/g)].map(([, child, parent]) => [Number(child), Number(parent)]);
}

/** The root and all below it, parents first. */
function treeOf(rootId: number, links: readonly Link[]): Set<number> {
  const tree = new Set([rootId]);
  for (const id of tree) for (const [child, parent] of links) if (parent === id) tree.add(child);
  return tree;
}

function signal(id: number, name: NodeJS.Signals): void {
  try {
    process.kill(id, name);
  } catch {
    // It has ended already, or leads no process group.
  }
}

function killOnWindows(rootId: number): void {
  const args = ['/pid', String(rootId), '/t', '/f'];
  spawnSync(systemProgram('taskkill.exe'), args, { stdio: 'ignore', windowsHide: true });
  // Should taskkill fail, at least the root must end.
  signal(rootId, 'SIGKILL');
}

/** Walks the tree, because tools such as Ninja give each child a process group of its own. */
export function killProcessTree(rootId: number): void {
  if (process.platform === 'win32') return killOnWindows(rootId);
  // A stopped root cannot start more children between the listing and the kill.
  signal(rootId, 'SIGSTOP');
  for (const id of treeOf(rootId, linksOnPosix())) {
    signal(-id, 'SIGKILL');
    signal(id, 'SIGKILL');
  }
}
