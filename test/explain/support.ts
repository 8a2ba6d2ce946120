// Asking questions from the command line, and seeing that they change nothing.
import fs from 'node:fs';
import path from 'node:path';
import { mortise } from '../support/programs.ts';

export const askForText = ({ build }, ...args) => mortise(['-B', build, ...args]);

export function ask(made, ...args) {
  const { stdout, output } = askForText(made, ...args, '--json');
  if (stdout === '') throw new Error(output);
  return JSON.parse(stdout);
}

/** Every file and folder below `root`, with the time of its last change. */
export function stateOf(root) {
  const entries = fs.readdirSync(root, { recursive: true }).sort();
  return entries.map((name) => `${name} ${fs.lstatSync(path.join(root, name)).ctimeMs}`);
}
