// The lines that we write for cmd.exe. The tests under Wine run such lines; these hold the cases that they leave out.
import { expect, test } from 'vitest';
import { PiecewiseDecoder } from '../../engine/host/windows/code-pages.ts';
import { splitWindowsCommand } from '../../engine/language/shell-words.ts';
import { windowsShell } from '../../engine/plan/shell.ts';
import { calledFromBatchFile, needsCmd } from '../../engine/plan/windows/cmd-lines.ts';

test.for([
  ['cd x && a.BAT 5%% > 6%%.txt 2>&1', 'cd x && call a.BAT 5%%%% > 6%%.txt 2>&1'],
  ['( "a b.cmd" "c && d.bat" || e.bat )', '( call "a b.cmd" "c && d.bat" || call e.bat )'],
  ['a.exe b.bat "^"', 'a.exe b.bat "^"'],
  ['a.bat "^" ^&', 'set "MORTISE_CARET=^" && call a.bat "%%MORTISE_CARET%%" ^&'],
])('in a batch file, %s', ([line, called]) => {
  expect(calledFromBatchFile(line)).toBe(called);
});

test('only operators, built-in commands and batch files need cmd.exe', () => {
  const lines = ['cc -I"R&D" x.bat', 'cc "-DA=\\"&\\""', 'cc > x', 'CC.CMD -c', '"a b.bat"', 'cd x'];
  expect(lines.map(needsCmd)).toEqual([false, false, true, true, true, true]);
});

test.for(['-DA="b&c"', '"a|b" "c\\>d"', 'a&"^"\\'])('%s reaches a program whole, with no operator showing', (word) => {
  const quoted = windowsShell.quote(word);
  expect(splitWindowsCommand(quoted)).toEqual([word]);
  expect(quoted.replace(/"[^"]*"/g, '')).not.toMatch(/[&|<>^]/);
});

test('no piece of output ends inside a letter or a CRLF', () => {
  const decoder = new PiecewiseDecoder((bytes) => `[${bytes}]`);
  const pieces = ['a \x93', '\x5c b\r', '\nc\x93'].map((piece) => decoder.add(piece));
  expect([...pieces, decoder.finish()]).toEqual(['[a ]', '[\x93\x5c b]', '[\r\n]', '[c\x93]']);
});
