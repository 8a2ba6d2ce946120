// The drawings are written after the habits of Windows' pseudo-console. first-hour.wine.ts meets that of Wine.
import { expect, test } from 'vitest';
import { BuildOutput } from '../../engine/service/output/build-output.ts';
import { ConsoleScreen } from '../../engine/service/output/console-screen.ts';

const size = { cols: 20, rows: 4 };
const START = '\x1b[?25l\x1b[2J\x1b[m\x1b[H\x1b]0;C:\\ninja.exe\x07\x1b[?25h';
const AT_BOTTOM = '\r\n'.repeat(size.rows);

const line = "C:\\my code\\folder\\main.c(12,5): error C2065: 'x': an undeclared identifier";
const rows = line.match(/.{1,20}/g);
const problem = {
  severity: 'error',
  message: "C2065: 'x': an undeclared identifier",
  place: { file: 'C:\\my code\\folder\\main.c', line: 12, column: 5 },
  callStack: [],
};

function reader() {
  const problems = [];
  const fractions = [];
  const output = new BuildOutput({
    onProblem: (found) => problems.push(found),
    onProgress: (fraction) => fractions.push(fraction),
  });
  return { problems, fractions, output, screen: new ConsoleScreen(size, (text) => output.write(text)) };
}

const drawings = {
  'left to wrap': `${line}\r\n`,
  'with a line break after each row': `${rows.join('\r\n')}\r\n`,
  'going back to the last letter of each row after scrolling':
    AT_BOTTOM + rows.map((row, at) => (at === 0 ? row : `\r\n\x1b[3;20H${rows[at - 1].at(-1)}${row}`)).join(''),
  'with moves for spaces and for line ends': `one\x1b[2;1H${line.replace(' code', '\x1b[1X\x1b[1Ccode')}\r\n`,
  'in colour, with no end': `\x1b[91m${line}\x1b[m`,
  'after a status as wide as the screen': `[1/2] Building...c.o\r\n${line}\r\n`,
  'after another line as wide as the screen': `${'x'.repeat(20)}\r\n${line}\r\n`,
  'after more lines than the terminal keeps': `${'x\r\n'.repeat(6000)}${line}\r\n`,
  'and then painted again': `${line}\r\n\x1b[H${line.slice(20)}\x1b[K\r\n\x1b[K`,
};

test.each(Object.keys(drawings))('a long error %s is one problem', async (name) => {
  for (const pieceLength of name.includes('keeps') ? [100_000] : [1, 7, 1000]) {
    const { problems, screen } = reader();
    for (const piece of (START + drawings[name]).match(new RegExp(`.{1,${pieceLength}}`, 'gs'))) screen.write(piece);
    await screen.finish();
    expect(problems).toEqual([problem]);
  }
});

test('a change of size loses nothing, and a status counts before its line ends', async () => {
  const { problems, fractions, screen } = reader();
  screen.write(`${START}${'before '.repeat(9)}\r\n\r[1/4] one\x1b[K`);
  screen.write('\r[2/4] two\x1b[K\r\n');
  screen.resize(33, 6);
  screen.write(`${line}\r\n`);
  await screen.finish();
  expect(problems).toEqual([problem]);
  expect(fractions).toEqual([0.25, 0.5]);
});

test("MSBuild's diagnostics lose the name of their project, whose folder their files are in", () => {
  const { problems, output } = reader();
  const lines = [
    '  3>..\\a.c(7,1,7,9): warning : unused [C:\\b [1]\\lib\\a.vcxproj]',
    'a.obj : error LNK2019: unresolved external symbol f [C:\\b\\a.vcxproj]',
    'cl : command line error D8021: invalid numeric argument [C:\\b\\a.vcxproj]',
  ];
  output.write(`${lines.join('\r\n')}\r\n`);
  expect(problems).toMatchObject([
    { severity: 'warning', message: 'unused', place: { file: 'C:\\b [1]\\lib\\..\\a.c', line: 7, column: 1 } },
    { message: 'a.obj : error LNK2019: unresolved external symbol f' },
    { message: 'cl : command line error D8021: invalid numeric argument' },
  ]);
});
