// --choices, --keep-choices, --undo-fresh and --redo-fresh.
import { defineOption } from '../cache/cache-file.ts';
import { inferChoices } from '../explain/choices/infer.ts';
import { requireConfigured } from '../explain/dry-run/dry-run.ts';
import { toBytes, toText } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { quoteForPowerShell, quoteForSh } from '../host/sh-quoting.ts';
import { UsageError } from '../language/errors.ts';
import type { Direction } from '../session/choices/history.ts';
import { loadTree } from '../session/choices/record-file.ts';
import { givenValue } from '../session/choices/record.ts';
import type { ConfigureRequest } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import type { ConfigureCommand } from './configure-options.ts';
import { printEvent } from './console.ts';

/** Refuses what would otherwise be ignored. */
export function checkChoiceOptions(command: ConfigureCommand): void {
  const { listsChoices, keepsChoices, restores, scripts, explain, viewOnly, fresh, cacheEdits, choices } = command;
  const given = [listsChoices && '--choices', keepsChoices && '--keep-choices', restores && `--${restores}-fresh`];
  const [option, ...more] = given.filter(Boolean);
  if (!option) return;
  const others = [...more, explain.asked?.option, scripts.length > 0 && '-P', viewOnly && !listsChoices && '-N'];
  if (!keepsChoices)
    others.push(fresh && '--fresh', cacheEdits.length > 0 && '-D, -U or -C', restores && choices.generator && '-G');
  const other = others.find(Boolean);
  if (other) throw new UsageError(`${option} cannot go with ${other}.`);
}

/** The standard output has nothing but the options, so that a script can pass them on. */
export function printChoices({ host, explain }: ConfigureCommand, request: ConfigureRequest): number {
  const { buildDirectory, findings: known = [] } = request;
  requireConfigured({ host, buildDirectory });
  const { cache, record } = loadTree(host.files, buildDirectory);
  const { findings, caveat } = inferChoices({ host, buildDirectory }, { findings: known });
  for (const found of [...known, findings]) record.settle(found, (name) => cache.value(name));
  const warnings = caveat === undefined ? [] : [caveat];
  const choices = record.all().map((choice) => {
    const { name, type, by } = choice;
    const value = givenValue(choice);
    return { name, type, value, by, isInferred: by === 'inferred', option: defineOption({ name, type, value }) };
  });
  if (explain.isJson) {
    print('stdout', `${JSON.stringify({ choices, preset: record.preset, warnings }, undefined, 2)}\n`);
    return 0;
  }
  const quote = host.paths.windows ? (word: string) => toBytes(quoteForPowerShell(toText(word))) : quoteForSh;
  print('stdout', choices.map(({ option }) => `${quote(option)}\n`).join(''));
  const inferred = choices.filter(({ isInferred }) => isInferred).map(({ name }) => name);
  if (inferred.length > 0)
    print('stderr', `These are inferred, since Mortise did not see them set: ${inferred.join(', ')}\n`);
  for (const warning of warnings) print('stderr', `Warning: ${warning}\n`);
  return 0;
}

export function withChoicesKept(host: Host, request: ConfigureRequest): ConfigureRequest {
  const { findings, caveat } = inferChoices({ host, buildDirectory: request.buildDirectory }, request);
  const replaced = (request.cacheEdits ?? []).flatMap((edit) => (edit.kind === 'define' ? edit.name : []));
  const inferred = findings.choices.map(({ name }) => name).filter((name) => !replaced.includes(name));
  if (inferred.length > 0) print('stdout', `-- Keeping these inferred choices: ${inferred.join(', ')}\n`);
  if (caveat !== undefined) print('stderr', `Warning: ${caveat}\n`);
  return { ...request, fresh: true, keepsChoices: true, findings: [...(request.findings ?? []), findings] };
}

/** Returns the exit code. */
export function restoreTree(host: Host, buildDirectory: string, direction: Direction): number {
  if (!new Session(host, printEvent).restore(buildDirectory, direction)) return 1;
  const when = direction === 'undo' ? 'the fresh start' : 'that was undone';
  print('stdout', `-- The cache is as it was before ${when}. Configure the tree to get its build files back.\n`);
  return 0;
}
