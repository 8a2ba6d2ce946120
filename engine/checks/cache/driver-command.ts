// A command that runs a compiler's driver, read in the style that its program has.
import { nameOf } from '../../host/paths.ts';
import type { Arguments } from './arguments.ts';
import { GnuArguments } from './gnu-arguments.ts';
import { ClArguments } from './msvc/cl-arguments.ts';

export interface DriverCommand extends Arguments {
  /** The name is only a first sign. The driver's answer about itself has to bear it out. */
  readonly style: 'gnu' | 'msvc';
  /** The program, and after ccache the compiler too. */
  readonly driver: readonly string[];
  readonly args: readonly string[];
}

export function driverCommandOf(words: readonly string[]): DriverCommand {
  const length = /^ccache(?:\.exe)?$/.test(nameOf(words[0] ?? '')) ? 2 : 1;
  const driver = words.slice(0, length);
  const args = words.slice(length);
  if (/^(?:clang-)?cl(?:-\d+)?(?:\.exe)?$/i.test(nameOf(driver.at(-1) ?? '')))
    return { ...new ClArguments(args), style: 'msvc', driver, args };
  return { ...new GnuArguments(args), style: 'gnu', driver, args };
}
