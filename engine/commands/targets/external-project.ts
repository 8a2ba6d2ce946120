// include_external_msproject().
import { expectArguments } from '../../language/signature.ts';
import { createTarget } from '../../model/create-target.ts';
import type { Engine } from '../../model/engine.ts';
import { checkNameIsFree } from './add-target.ts';

const propertyByKeyword = new Map([
  ['TYPE', 'VS_PROJECT_TYPE'],
  ['GUID', 'VS_PROJECT_GUID'],
  ['PLATFORM', 'VS_PLATFORM_MAPPING'],
]);

export function includeExternalProject(engine: Engine, args: string[]): void {
  expectArguments(args, 'include_external_msproject(<name> <file> [TYPE|GUID|PLATFORM <value>]... [<target>...])', 2);
  // As in CMake, generators that write no solution have nothing to include it in.
  if (!engine.project.generator?.includesExternalProjects) return;
  const { origin } = engine;
  checkNameIsFree(engine, args[0]!);
  const { properties, dependencies } = createTarget(engine, args[0]!, 'UTILITY', false);
  properties.set('EXTERNAL_MSPROJECT', engine.binaryPath(args[1]!), origin);
  for (let at = 2; at < args.length; at++) {
    const property = propertyByKeyword.get(args[at]!);
    if (property) properties.set(property, args[++at], origin);
    else dependencies.push({ value: args[at]!, origin });
  }
}
