// `mortise -E <command>`: small portable tools for build rules and scripts.
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import { didYouMean } from '../../language/suggestions.ts';
import { buildStepTools } from './build-steps.ts';
import { contentTools } from './contents.ts';
import { fileTools } from './files.ts';
import { internalTools } from './internal.ts';
import { programTools } from './programs.ts';
import { tar } from './tar.ts';
import { complain, type Tools } from './tool.ts';

const documented: Tools = { ...contentTools, ...fileTools, ...programTools, tar };
const tools = new Map(Object.entries({ ...documented, ...internalTools, ...buildStepTools }));

function help(): string {
  const entries = Object.entries(documented).map(
    ([name, { usage, summary }]) => `  ${name} ${usage}\n      ${summary}\n`,
  );
  entries.push('  capabilities\n      Print what this program supports, as JSON\n');
  return `Usage: mortise -E <command> [<argument>...]\n\n${entries.sort().join('')}`;
}

export function hasTool(name: string): boolean {
  return tools.has(name);
}

/** `words` is what follows -E. Returns the exit code. */
export function runTool(host: Host, words: readonly string[]): number {
  const [name = 'help', ...args] = words;
  if (name === 'help') {
    print('stderr', help());
    return 1;
  }
  const tool = tools.get(name);
  if (!tool)
    return complain(`-E has no command "${name}".${didYouMean(name, tools.keys()) || ' "mortise -E" lists them.'}`);
  const { least = 0, most = Infinity } = tool;
  if (args.length < least || args.length > most) return complain(`The form is: mortise -E ${name} ${tool.usage}`);
  try {
    return tool.run(host, args) ?? 0;
  } catch (error) {
    if (error instanceof UsageError || error instanceof HostError) return complain(error.message);
    throw error;
  }
}
