// `mortise --help`.
import { findGenerator, generators } from '../generators/index.ts';
import type { Host } from '../host/host.ts';
import { defaultGenerator } from '../toolchain/discovery/default-generator.ts';
import { configureOptions } from './configure-options.ts';
import { formatOptions, type Option } from './options.ts';
import { questionsHelp } from './questions.ts';
import { complain } from './tools/tool.ts';

export const USAGE = `Usage

  mortise [<option>...] -S <sources> -B <build tree>
  mortise [<option>...] <sources or existing build tree>
`;

export function generatorsHelp(host: Host): string {
  const chosen = host.environment.get('CMAKE_GENERATOR');
  if (chosen && !findGenerator(chosen)) complain(`CMAKE_GENERATOR is "${chosen}", and Mortise has no such generator.`);
  const usual = findGenerator(chosen ?? '') ?? defaultGenerator(host);
  const listed = generators.map(
    (each) => `${each === usual ? '*' : ' '} ${each.capabilities.name.padEnd(28)} = ${each.description}`,
  );
  return `\nGenerators\n\nThe following generators are available (* marks the default):\n${listed.join('\n')}`;
}

export function helpText(host: Host, modes: readonly Omit<Option<never>, 'apply'>[]): string {
  const sections = {
    Options: formatOptions(configureOptions),
    'Other things to do': formatOptions(modes) + questionsHelp,
  };
  const titled = Object.entries(sections).map(([title, text]) => `\n${title}\n\n${text}`);
  return `${USAGE}${titled.join('')}${generatorsHelp(host)}\n`;
}
