import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseGenex, rewriteCalls, splitGenexList } from '../../engine/genex/syntax.ts';

test('any text parses, and prints back as it was', () => {
  const text = fc.array(fc.constantFrom('$<', '>', ':', ',', ';', '$', '<', 'a', '1')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (source) => rewriteCalls(parseGenex(source), () => undefined) === source),
    { seed: 1, numRuns: 2000 },
  );
});

test('lists are divided outside expressions only', () => {
  expect(splitGenexList('a;x$<1:b;$<0:c;d>>y;;e')).toEqual(['a', 'x$<1:b;$<0:c;d>>y', 'e']);
  expect(splitGenexList('$<open;b')).toEqual(['$<open', 'b']);
});
