// CMAKE_INSTALL_EXPORTS_AS_PACKAGE_INFO, by which a distributor adds .cps files to a project that it cannot edit.
import { CommandError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { fillTemplate } from '../../language/template.ts';
import type { Engine } from '../../model/engine.ts';
import { joinsExperiment } from './experiments.ts';
import { installExport } from './export-sets.ts';
import { installPackageInfo } from './package-info.ts';

const VARIABLE = 'CMAKE_INSTALL_EXPORTS_AS_PACKAGE_INFO';
const fields = ['VERSION', 'COMPAT_VERSION', 'VERSION_SCHEMA', 'LICENSE', 'DEFAULT_LICENSE', 'DEFAULT_CONFIGURATIONS'];

function metadataOf(engine: Engine, set: string): string[] {
  return fields.flatMap((field) => {
    const template = engine.variables.text(`${set}_EXPORT_PACKAGE_INFO_${field}`);
    const value = fillTemplate(engine, template, { atOnly: true, escapeQuotes: false });
    return value === '' ? [] : [field, ...splitList(value)];
  });
}

function follow(engine: Engine, set: string, directive: string): void {
  const [, name, lowerCase, appendix, destination] =
    /^[^:]*:([^/]+)(?:\/(l)?(?:a([^/]+))?(?:\/(.*))?)?$/.exec(directive) ?? [];
  if (!name)
    throw new CommandError(
      `${VARIABLE} holds "${directive}". The form is\n  <export>:<package>[/[l][a<appendix>][/<destination>]]`,
    );
  installPackageInfo(engine, [
    'PACKAGE_INFO',
    name,
    'EXPORT',
    set,
    ...(lowerCase ? ['LOWER_CASE_FILE'] : []),
    ...(destination ? ['DESTINATION', destination] : []),
    ...(appendix ? ['APPENDIX', appendix] : ['NO_PROJECT_METADATA', ...metadataOf(engine, set)]),
  ]);
}

/** install(EXPORT), and then what the variable asks for that export set. */
export function installMappedExport(engine: Engine, args: string[]): void {
  installExport(engine, args);
  const set = args[1]!;
  const directives = engine.variables.list(VARIABLE);
  if (directives.length === 0 || !joinsExperiment(engine, 'MAPPED_PACKAGE_INFO')) return;
  for (const directive of directives) if (directive.split(':')[0] === set) follow(engine, set, directive);
}
