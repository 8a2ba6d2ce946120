// install(FILES), install(PROGRAMS), install(DIRECTORY), install(SCRIPT) and install(CODE).
import { hasGenex } from '../../genex/syntax.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { inSourceDirectory } from '../properties/lookup.ts';
import { splitMatchRules } from './match-rules.ts';
import {
  addRule,
  cleanDestination,
  permissionWords,
  placementKeywords,
  placementOf,
  refuseUnparsed,
  standardDestination,
} from './placement.ts';

const filesSignature = new Signature({
  ...placementKeywords,
  FILES: 'optional-list',
  PROGRAMS: 'optional-list',
  TYPE: 'value',
  RENAME: 'value',
});

const directorySignature = new Signature({
  ...placementKeywords,
  DIRECTORY: 'optional-list',
  TYPE: 'value',
  FILE_PERMISSIONS: 'optional-list',
  DIRECTORY_PERMISSIONS: 'optional-list',
  USE_SOURCE_PERMISSIONS: 'flag',
  MESSAGE_NEVER: 'flag',
  FILES_MATCHING: 'flag',
});

function destinationOf(engine: Engine, { DESTINATION, TYPE }: { DESTINATION?: string; TYPE?: string }): string {
  if (TYPE && DESTINATION) throw new CommandError('Give TYPE or DESTINATION, not both.');
  if (!TYPE && DESTINATION === undefined) throw new CommandError('Say where to install, with DESTINATION or TYPE.');
  return cleanDestination(engine, TYPE ? standardDestination(engine, TYPE) : DESTINATION!);
}

export function absoluteFiles(engine: Engine, names: readonly string[]): string[] {
  return names.map((name) => {
    const path = inSourceDirectory(engine, name);
    if (hasGenex(path) || !engine.host.files.isDirectory(path) || engine.host.files.isSymlink(path)) return path;
    throw new CommandError(`"${name}" is a directory. Install it with install(DIRECTORY).`);
  });
}

export function installFiles(engine: Engine, args: string[]): void {
  const options = filesSignature.parse(args);
  refuseUnparsed(options);
  const files = absoluteFiles(engine, options.FILES ?? options.PROGRAMS!);
  if (files.length === 0) return;
  if (options.RENAME && files.length > 1) throw new CommandError('RENAME can give a new name to only one file.');
  const exported = engine.project.buildExports.find(({ path }) => files.includes(path));
  if (exported) {
    throw new CommandError(
      `export() describes the build tree, so its file cannot be installed:\n  ${exported.path}\nUse install(EXPORT).`,
    );
  }
  const destination = destinationOf(engine, options);
  if (destination === '') throw new CommandError('DESTINATION is empty. For the install prefix itself, give ".".');
  const type = args[0] === 'FILES' ? 'FILE' : 'PROGRAM';
  addRule(engine, { ...placementOf(engine, options, destination), kind: 'files', type, files, rename: options.RENAME });
}

export function installDirectory(engine: Engine, args: string[]): void {
  const { head, words } = splitMatchRules(args);
  const options = directorySignature.parse(head);
  refuseUnparsed(options);
  if (options.PERMISSIONS)
    throw new CommandError('PERMISSIONS belongs after a PATTERN or REGEX. Use FILE_PERMISSIONS.');
  const files = options.DIRECTORY!.filter(Boolean).map((name) => inSourceDirectory(engine, name));
  const plain = files.find((path) => engine.host.files.isFile(path));
  if (plain) throw new CommandError(`This is not a directory:\n  ${plain}\nInstall it with install(FILES).`);
  if (files.length === 0 && options.DESTINATION === undefined) return;
  const placement = placementOf(engine, options, destinationOf(engine, options));
  const flags = (['MESSAGE_NEVER', 'USE_SOURCE_PERMISSIONS', 'FILES_MATCHING'] as const).filter(
    (flag) => options[flag],
  );
  const allOptions = [
    ...placement.options.filter((word) => !(options.MESSAGE_NEVER && word.startsWith('MESSAGE_'))),
    ...permissionWords('FILE_PERMISSIONS', options.FILE_PERMISSIONS),
    ...permissionWords('DIRECTORY_PERMISSIONS', options.DIRECTORY_PERMISSIONS),
    ...flags,
    ...words,
  ];
  addRule(engine, { ...placement, options: allOptions, kind: 'files', type: 'DIRECTORY', files });
}

export function installCode(engine: Engine, args: string[]): void {
  const components = args.filter((_, index) => args[index - 1] === 'COMPONENT');
  const isForAllComponents = args.includes('ALL_COMPONENTS');
  if (components.length + Number(isForAllComponents) > 1)
    throw new CommandError('Give one COMPONENT, or ALL_COMPONENTS.');
  const placement = placementOf(
    engine,
    { COMPONENT: components[0], EXCLUDE_FROM_ALL: args.includes('EXCLUDE_FROM_ALL') },
    '',
  );
  for (let at = 0; at < args.length; at++) {
    const keyword = args[at];
    if (keyword !== 'SCRIPT' && keyword !== 'CODE') continue;
    const value = args[++at];
    if (value === undefined) throw new CommandError(`${keyword} needs a value after it.`);
    const script = keyword === 'SCRIPT' ? inSourceDirectory(engine, value) : undefined;
    if (script && engine.host.files.isDirectory(script))
      throw new CommandError(`The script "${value}" is a directory.`);
    const code = script ? `include("${script}")` : value;
    addRule(engine, { ...placement, kind: 'code', code, isForAllComponents });
  }
}
