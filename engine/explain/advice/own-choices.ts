// The user's own choices that may be the cause of a failure.
import { isSetupVariable } from '../../cache/entry-kinds.ts';
import type { Engine } from '../../model/engine.ts';
import { loadTree } from '../../session/choices/record-file.ts';
import type { Location, Setting } from '../answers.ts';
import type { Tree } from '../dry-run/dry-run.ts';
import { headOf } from './positions.ts';
import type { Incident } from './watched-run.ts';

/** A shorter value, such as ON, turns up in a message by chance. */
const SHORTEST_TELLING_VALUE = 4;
const enablesLanguages = /^(?:project|enable_language)$/;

function isMentioned({ name, value }: Setting, message: string): boolean {
  return message.includes(name) || (value.length >= SHORTEST_TELLING_VALUE && message.includes(value));
}

/** Each as the setting that takes it back, the likeliest first. */
export function suspectChoices({ host, buildDirectory }: Tree, { message, position = [] }: Incident): Setting[] {
  const { cache, record } = loadTree(host.files, buildDirectory);
  // Nobody has worked out yet who set these in a tree of another program's.
  const unexplained = [...record.unexplained].filter((name) => /^CMAKE_\w+_(?:FLAGS|STANDARD|FILE)$/.test(name));
  const isAboutToolchain = position.some(({ statement }) => enablesLanguages.test(headOf(statement).key));
  const suspicion = (setting: Setting): number =>
    2 * Number(isMentioned(setting, message)) + Number(setting.name.startsWith('CMAKE_'));
  // Building for another platform may well avoid a missing package, but it is not what the user is after.
  const isWorthAsking = ({ name }: Setting): boolean => isAboutToolchain || !isSetupVariable(name);
  return [...record.choices.keys(), ...unexplained.filter((name) => cache.entry(name)?.value)]
    .flatMap((name): Setting[] => {
      const { type, value } = cache.entry(name) ?? {};
      if (value === undefined || type === 'INTERNAL' || type === 'STATIC') return [];
      const isPlain = type === undefined || type === 'UNINITIALIZED';
      return [{ name, type: isPlain ? 'STRING' : type, value, isTakenBack: true }];
    })
    .filter(isWorthAsking)
    .sort((a, b) => suspicion(b) - suspicion(a))
    .map((setting) => {
      const { name, type } = setting;
      return record.choices.get(name)?.by === 'preset' ? { name, type, value: '', overridesPreset: true } : setting;
    });
}

/** The choices that the message blames and that name a path where there is nothing. A compiler has its own remedy. */
export function lostPaths({ host, cache }: Engine, suspects: readonly Setting[], message: string): Location[] {
  return suspects.flatMap(({ name, type }): Location[] => {
    const value = cache.entry(name)?.value ?? '';
    const isFile = type === 'FILEPATH' || /_(?:FILE|INCLUDE)$/.test(name);
    const isPath = isFile || type === 'PATH';
    if (!isPath || name.endsWith('_COMPILER') || value === '' || !message.includes(value)) return [];
    if (host.paths.isAbsolute(value) && host.files.exists(value)) return [];
    return [{ name, subject: name, kind: isFile ? 'file' : 'folder', reason: `Nothing was found at ${value}.` }];
  });
}
