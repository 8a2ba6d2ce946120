// Lists where the settings of two build trees differ.
import { normalise } from './normalise.ts';
import { unitsOf, type Subject, type Unit } from './subjects.ts';

export interface Tree {
  readonly folder: string;
  /** The path that the tree had while it was generated, as Windows spells it. */
  readonly generatedIn: string;
}

export interface Comparison {
  /** The number of settings that the reference has. */
  readonly settings: number;
  /** Each text stands for all the places where one setting has the same two values. */
  readonly differences: string[];
}

const ABSENT = '(absent)';

const labelOf = ({ kind, name }: Subject): string => `${kind} ${name}`.trim();

function subjectsByPlace(tree: Tree): Map<string, Map<string, Subject>> {
  const placeOf = ({ file, config }: Unit): string => `${file} ${config}`.trim();
  const units = normalise(unitsOf(tree.folder, tree.generatedIn));
  return new Map(units.map((unit) => [placeOf(unit), new Map(unit.subjects.map((each) => [labelOf(each), each]))]));
}

function union(a: Iterable<string>, b: Iterable<string>): Set<string> {
  return new Set([...a, ...b]);
}

export function compareTrees(referenceTree: Tree, mortiseTree: Tree): Comparison {
  const reference = subjectsByPlace(referenceTree);
  const mortise = subjectsByPlace(mortiseTree);
  const places = new Map<string, string[]>();
  const note = (place: string, what: string, expected = ABSENT, actual = ABSENT): void => {
    if (expected === actual) return;
    const text = `${what}\n  cmake:   ${expected}\n  mortise: ${actual}`;
    if (!places.has(text)) places.set(text, []);
    places.get(text)!.push(place);
  };
  let settings = 0;
  for (const place of union(reference.keys(), mortise.keys())) {
    const theirs = reference.get(place);
    const ours = mortise.get(place);
    note(place, 'File', theirs && 'present', ours && 'present');
    if (!theirs || !ours) continue;
    for (const label of union(theirs.keys(), ours.keys())) {
      const expected = theirs.get(label);
      const actual = ours.get(label);
      const { kind } = (expected ?? actual)!;
      // "Built first" holds all references, so one side may leave out those that are implied.
      if (kind !== 'ProjectReference') note(`${place}: ${label}`, kind, expected && 'present', actual && 'present');
      if (!expected || !actual) continue;
      settings += Object.keys(expected.values).length;
      for (const name of union(Object.keys(expected.values), Object.keys(actual.values))) {
        const isInBoth = name in expected.values && name in actual.values;
        if (kind === 'Place of properties' && !isInBoth) continue;
        note(`${place}: ${label}`, `${kind}: ${name}`, expected.values[name], actual.values[name]);
      }
    }
  }
  const differences = [...places].map(([text, [first, ...others]]) => {
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    return `${text}\n  in ${first}${more}`;
  });
  return { settings, differences };
}
