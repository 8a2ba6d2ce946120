// The options that all forms of install() share: where to, for which component, and with which permissions.
import { hasGenex } from '../../genex/syntax.ts';
import { CommandError } from '../../language/errors.ts';
import { modeOfPermissions } from '../../language/permissions.ts';
import { PurePath } from '../../language/pure-path.ts';
import type { ParsedArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { PlacedRule, Placement } from '../../model/install-rules.ts';

export const placementKeywords = {
  DESTINATION: 'value',
  COMPONENT: 'value',
  CONFIGURATIONS: 'optional-list',
  PERMISSIONS: 'optional-list',
  EXCLUDE_FROM_ALL: 'flag',
  OPTIONAL: 'flag',
} as const;

export type PlacementOptions = Partial<ParsedArguments<typeof placementKeywords>>;

/** For each TYPE, its place unless GNUInstallDirs says otherwise: a folder, or one below that of another type. */
const standardPlaces: Readonly<Record<string, readonly [folder: string, below?: string]>> = {
  BIN: ['bin'],
  SBIN: ['sbin'],
  LIB: ['lib'],
  LIBEXEC: ['libexec'],
  INCLUDE: ['include'],
  SYSCONF: ['etc'],
  SHAREDSTATE: ['com'],
  LOCALSTATE: ['var'],
  RUNSTATE: ['/run', 'LOCALSTATE'],
  DATAROOT: ['share'],
  DATA: ['', 'DATAROOT'],
  INFO: ['/info', 'DATAROOT'],
  LOCALE: ['/locale', 'DATAROOT'],
  MAN: ['/man', 'DATAROOT'],
  DOC: ['/doc', 'DATAROOT'],
};

export function standardDestination(engine: Engine, type: string): string {
  if (!Object.hasOwn(standardPlaces, type)) {
    throw new CommandError(`"${type}" is not a TYPE. The types are ${Object.keys(standardPlaces).join(', ')}.`);
  }
  const [folder, below] = standardPlaces[type]!;
  return engine.variables.get(`CMAKE_INSTALL_${type}DIR`) || (below ? standardDestination(engine, below) : '') + folder;
}

export function cleanDestination(engine: Engine, destination: string): string {
  const { paths } = engine.host;
  if (hasGenex(destination)) {
    return engine.policies.isNew('CMP0177') ? `$<PATH:CMAKE_PATH,NORMALIZE,${destination}>` : destination;
  }
  const normal = new PurePath(destination, paths.windows).normal().text;
  const isNormalized =
    normal !== destination && engine.policyIsNew('CMP0177', `"${destination}" is not in normal form.`);
  return paths.withForwardSlashes(isNormalized ? normal : destination);
}

/** The keyword and its permissions as words for file(INSTALL); none when there are no permissions. */
export function permissionWords(keyword: string, names: readonly string[] = []): string[] {
  modeOfPermissions(names);
  return names.length > 0 ? [keyword, ...names] : [];
}

/** `destination` is clean. */
export function placementOf({ variables, origin }: Engine, options: PlacementOptions, destination: string): Placement {
  const talk = variables.text('CMAKE_INSTALL_MESSAGE');
  return {
    destination,
    component: options.COMPONENT || variables.get('CMAKE_INSTALL_DEFAULT_COMPONENT_NAME') || 'Unspecified',
    configurations: options.CONFIGURATIONS ?? [],
    excludeFromAll: options.EXCLUDE_FROM_ALL ?? false,
    options: [
      ...(options.OPTIONAL ? ['OPTIONAL'] : []),
      ...(['ALWAYS', 'LAZY', 'NEVER'].includes(talk) ? [`MESSAGE_${talk}`] : []),
      ...permissionWords('PERMISSIONS', options.PERMISSIONS),
    ],
    origin,
  };
}

export function addRule<Rule extends PlacedRule>({ directory, project }: Engine, rule: Rule): Rule {
  directory.installRules.push(rule);
  project.installComponents.add(rule.component);
  project.hasInstallRules = true;
  return rule;
}

export function refuseUnparsed({ unparsed }: { readonly unparsed: readonly string[] }): void {
  if (unparsed.length > 0) throw new CommandError(`"${unparsed[0]}" is not expected here.`);
}
