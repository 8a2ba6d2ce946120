// Declares again, for a test project, the imported targets that a check links.
import { CommandError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import type { Target } from '../../model/target.ts';
import type { Call } from './test-project.ts';

/** Where one imported target may name another, be it inside a generator expression. */
const referringProperty = /^(?:INTERFACE_|IMPORTED_LINK_)/;
const possibleName = /[\w.+-]+(?:::[\w.+-]+)*/g;

function declaration({ name, type, properties }: Target): Call[] {
  const settings = properties
    .names()
    .filter((property) => property !== 'IMPORTED_GLOBAL')
    // The test project has one directory, so the marks that tell in which one to look a name up must go.
    .flatMap((property) => [property, properties.get(property)!.replace(/::@(?:\([^)]*\))?/g, '')]);
  const kind = type.replace('_LIBRARY', '');
  const creation: Call =
    type === 'EXECUTABLE' ? ['add_executable', name, 'IMPORTED'] : ['add_library', name, kind, 'IMPORTED'];
  return settings.length > 0 ? [creation, ['set_target_properties', name, 'PROPERTIES', ...settings]] : [creation];
}

export function importsFor({ directory }: Engine, libraries: readonly string[]): Call[] {
  const calls: Call[] = [];
  const seen = new Set<string>();
  const visit = (name: string, from: Target | undefined): void => {
    const target = from?.directory.findTarget(name) ?? directory.findTarget(name);
    if (!target?.isImported || seen.has(name)) return;
    seen.add(name);
    if (target.name !== name) {
      visit(target.name, target);
      calls.push([target.type === 'EXECUTABLE' ? 'add_executable' : 'add_library', name, 'ALIAS', target.name]);
      return;
    }
    calls.push(...declaration(target));
    for (const property of target.properties.names().filter((candidate) => referringProperty.test(candidate))) {
      for (const [other] of target.properties.get(property)!.matchAll(possibleName)) visit(other, target);
    }
  };
  for (const library of libraries) {
    const target = directory.findTarget(library);
    if (target && !target.type.endsWith('_LIBRARY') && !target.isExecutableWithExports) {
      throw new CommandError(`LINK_LIBRARIES names the target "${library}", which is not a library.`);
    }
    for (const name of target ? [library] : (library.match(possibleName) ?? [])) visit(name, undefined);
  }
  return calls;
}
