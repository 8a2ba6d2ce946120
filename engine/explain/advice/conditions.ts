// What the conditions of an if() ask of variables and of the disk, as far as their text shows.
import { splitList } from '../../language/lists.ts';
import type { Block } from '../../language/syntax.ts';
import type { Engine } from '../../model/engine.ts';

const plainWord = /^[\w.+-]+$/;

export interface Demands {
  /** Variables, each with a word that it is compared with. */
  readonly comparisons: (readonly [name: string, word: string])[];
  /** What IN_LIST looks for. */
  readonly items: string[];
  /** What EXISTS or IS_DIRECTORY asks for in vain. */
  readonly missingPaths: string[];
}

/** The alternatives of a pattern such as ^(Debug|Release)$. */
function wordsOfPattern(pattern: string): string[] {
  const alternatives = pattern.replace(/[()^$]/g, '').split('|');
  return alternatives.filter((word) => /^[\w-]+$/.test(word));
}

/** Call it before the block runs, since its body may change the variables. No watcher hears of these reads. */
export function demandsOf({ variables, cache, host }: Engine, { clauses }: Block): Demands {
  const valueOf = (name: string): string | undefined => variables.getNormal(name) ?? cache.entry(name)?.value;
  const expand = (text: string): string => text.replace(/\$\{(\w+)\}/g, (_, name: string) => valueOf(name) ?? '');
  const demands: Demands = { comparisons: [], items: [], missingPaths: [] };
  const compare = (operand: string, words: readonly string[]): void => {
    const name = /^(?:\$\{)?(\w+)\}?$/.exec(operand)?.[1];
    if (name === undefined) return;
    for (const word of words) if (plainWord.test(word)) demands.comparisons.push([name, word]);
  };
  for (const { args } of clauses.map(({ head }) => head)) {
    for (const [index, { text }] of args.entries()) {
      const left = args[index - 1]?.text ?? '';
      const right = args[index + 1]?.text ?? '';
      if (text === 'STREQUAL') {
        compare(left, [right]);
      } else if (text === 'MATCHES') {
        compare(left, wordsOfPattern(expand(right)));
      } else if (text === 'IN_LIST') {
        compare(left, splitList(valueOf(right)));
        demands.items.push(valueOf(left) ?? expand(left));
      } else if (text === 'EXISTS' || text === 'IS_DIRECTORY') {
        const path = expand(right);
        if (!host.paths.isAbsolute(path) || !host.files.exists(path)) demands.missingPaths.push(path);
      }
    }
  }
  return demands;
}
