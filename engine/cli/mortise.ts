// The `mortise` program, which takes cmake's command line.
import { parseAssignment } from '../cache/cache-file.ts';
import type { CacheEdit } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import { printEvent, runProgram, UsageError } from './console.ts';
import { runInstall } from './install.ts';
import { runTool } from './tools/index.ts';

void runProgram((host, args) => {
  if (args[0] === '-E') return runTool(host, args.slice(1));
  if (args[0] === '--install') return runInstall(host, args.slice(1));
  const absolute = (path: string): string => host.paths.resolve(host.workingDirectory, path);
  const cacheEdits: CacheEdit[] = [];
  const session = new Session(host, printEvent);
  const values: Record<string, string> = {};
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    const flag = /^-[SBGTADCP]/.exec(word)?.[0];
    const value = flag ? word.slice(2) || args[++at]! : word;
    if (flag === '-P') {
      return session.runScript({
        file: absolute(value),
        commandLine: [host.installation.command, ...args],
        cacheEdits,
      });
    }
    if (flag === '-C') cacheEdits.push({ kind: 'script', file: absolute(value) });
    else if (flag === '-D') cacheEdits.push({ kind: 'define', ...parseAssignment(value)! });
    else if (flag || !word.startsWith('-')) values[flag ?? '-S'] = value;
    else if (word !== '--no-warn-unused-cli') throw new UsageError(`Unknown option ${word}.`);
  }
  const request = {
    sourceDirectory: absolute(values['-S'] ?? '.'),
    buildDirectory: absolute(values['-B'] ?? '.'),
    generator: values['-G'],
    toolset: values['-T'],
    platform: values['-A'],
    cacheEdits,
  };
  return session.configure(request) && session.generate() ? 0 : 1;
});
