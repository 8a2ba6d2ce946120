// cmake_instrumentation(), by which a project has its own builds recorded.
import { allAmong, hooks, queryOptions, type Query } from '../../instrumentation/queries.ts';
import { CommandError } from '../../language/errors.ts';
import { parseJson, type JsonValue } from '../../language/json.ts';
import { splitList } from '../../language/lists.ts';
import { Signature } from '../../language/signature.ts';
import { isOff } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import { posixShell, windowsShell } from '../../plan/shell.ts';

const signature = new Signature({
  API_VERSION: 'value',
  DATA_VERSION: 'value',
  HOOKS: 'list',
  OPTIONS: 'list',
  CALLBACK: 'lists',
  CUSTOM_CONTENT: 'lists',
});

const contentTypes = new Map<string, (text: string) => JsonValue>([
  ['STRING', (text) => text],
  ['BOOL', (text) => !isOff(text)],
  ['LIST', (text) => splitList(text)],
  ['JSON', parseJson],
]);

export class ProjectInstrumentation {
  readonly queries: Query[] = [];
  readonly customContent = new Map<string, JsonValue>();
}

export function cmakeInstrumentation(engine: Engine, args: string[]): void {
  const options = signature.parseStrictly(args);
  for (const keyword of ['API_VERSION', 'DATA_VERSION'] as const)
    if (options[keyword] !== '1') throw new CommandError(`${keyword} must be given, and must be 1.`);
  const { queries, customContent } = engine.state(ProjectInstrumentation);
  for (const words of options.CUSTOM_CONTENT ?? []) {
    if (words.length !== 3) throw new CommandError('CUSTOM_CONTENT takes a name, a type and the content.');
    const [type] = allAmong([...contentTypes.keys()], [words[1]!], 'type of CUSTOM_CONTENT');
    customContent.set(words[0]!, contentTypes.get(type!)!(words[2]!));
  }
  const shell = engine.host.paths.windows ? windowsShell : posixShell;
  queries.push({
    hooks: allAmong(hooks, options.HOOKS ?? [], 'hook'),
    options: allAmong(queryOptions, options.OPTIONS ?? [], 'option'),
    callbacks: (options.CALLBACK ?? []).map((words) => words.map(shell.quote).join(' ')),
  });
}
