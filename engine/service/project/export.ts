// A tree's settings as a command line, an initial cache script or a preset.
import { applyEdits, findNodeAtLocation, modify, parseTree } from 'jsonc-parser/lib/esm/main.js';
import { defineOption } from '../../cache/cache-file.ts';
import { quoteForPowerShell, quoteForSh } from '../../host/sh-quoting.ts';
import { quoteForScript } from '../../language/quoting.ts';
import type { ChangesDescription } from '../protocol/requests.ts';
import type { NamedValue } from '../protocol/state.ts';
import { Refusal } from '../refusal.ts';
import { decode, encode } from '../text.ts';
import { allChoices, entriesToReproduce } from './choices.ts';
import type { OpenProject } from './open-project.ts';
import { setupEntries } from './setup.ts';

const EMPTY_PRESETS_FILE = '{\n  "version": 3\n}\n';

function definitionsOf(project: OpenProject): NamedValue[] {
  return [...setupEntries(project.setup).map(([name, entry]) => ({ name, ...entry })), ...entriesToReproduce(project)];
}

function environmentOf(project: OpenProject): [string, string | null][] {
  return Object.entries({ ...project.presets.settings?.environment, ...project.record.environment });
}

function commandLineOf(project: OpenProject): string {
  const { generator, platform, toolset } = project.setup;
  const flags = Object.entries({
    '-S': project.source,
    '-B': project.build,
    '-G': generator,
    '-A': platform,
    '-T': toolset,
  });
  const lines = [
    ['mortise'],
    ...flags.filter(([, value]) => value),
    ...definitionsOf(project).map((entry) => [defineOption(entry)]),
  ];
  const environment = environmentOf(project).map(([name, value]) => [
    value === null ? `--unset=${name}` : `${name}=${value}`,
  ]);
  if (environment.length > 0) lines.unshift(['mortise', '-E', 'env'], ...environment);
  const [quote, continuation] = project.context.paths.windows ? [quoteForPowerShell, '`'] : [quoteForSh, '\\'];
  return lines.map((words) => words.map(quote).join(' ')).join(` ${continuation}\n  `);
}

export function scriptOf(project: OpenProject): string {
  const word = (text: string): string => (/^[\w{}]+$/.test(text) ? text : quoteForScript(text));
  const environment = environmentOf(project).map(([name, value]) =>
    value === null ? `unset(${word(`ENV{${name}}`)})\n` : `set(${word(`ENV{${name}}`)} ${quoteForScript(value)})\n`,
  );
  const entries = definitionsOf(project).map(
    ({ name, type, value, help }) =>
      `set(${word(name)} ${quoteForScript(value)} CACHE ${type} ${quoteForScript(help)} FORCE)\n`,
  );
  const { generator } = project.setup;
  const usage = `# Use with: mortise -G "${generator}" -C <this file> -S <source> -B <build>\n`;
  return [usage, ...environment, ...entries].join('');
}

function presetOf(project: OpenProject, name: string): object {
  const { source, build, setup, context } = project;
  const literal = (text: string): string => text.replaceAll('$', '${dollar}');
  const isInSource = context.paths.contains(source, build);
  const variables = definitionsOf(project).map(({ name: key, type, value }) => [
    key,
    type === 'UNINITIALIZED' ? literal(value) : { type, value: literal(value) },
  ]);
  const environment = environmentOf(project).flatMap(([key, value]) => (value === null ? [] : [[key, literal(value)]]));
  return {
    name,
    generator: setup.generator,
    architecture: setup.platform || undefined,
    toolset: setup.toolset || undefined,
    binaryDir: isInSource ? `\${sourceDir}${literal(build.slice(source.length))}` : literal(build),
    cacheVariables: Object.fromEntries(variables),
    environment: environment.length > 0 ? Object.fromEntries(environment) : undefined,
  };
}

export function describeChanges(project: OpenProject, presetName: string): ChangesDescription {
  return {
    changes: allChoices(project),
    caveat: project.choices.caveat,
    commandLine: commandLineOf(project),
    script: scriptOf(project),
    preset: JSON.stringify(presetOf(project, presetName), null, 2),
  };
}

/** Adds a preset to CMakeUserPresets.json and leaves the rest of its text alone. Returns the file. */
export function savePreset(project: OpenProject, name: string): string {
  const { files } = project.context.host;
  const file = `${project.source}/CMakeUserPresets.json`;
  const presets = project.readPresets(undefined);
  if (presets.problem)
    throw new Refusal(`Mend ${presets.problem.place?.file ?? file} first. ${presets.problem.message}`);
  if (presets.hasConfigurePreset(name))
    throw new Refusal(`There is already a preset named "${name}". Choose another name.`);
  const text = decode(files.readIfPresent(encode(file)) ?? encode(EMPTY_PRESETS_FILE));
  const count = findNodeAtLocation(parseTree(text)!, ['configurePresets'])?.children?.length ?? 0;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
  };
  const edits = modify(text, ['configurePresets', count], presetOf(project, name), {
    formattingOptions,
    isArrayInsertion: true,
  });
  files.write(encode(file), encode(applyEdits(text, edits)));
  return file;
}
