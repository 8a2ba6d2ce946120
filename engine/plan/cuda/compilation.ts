// What a target's CUDA sources are compiled to, which run-time library they get, and what cannot be built.
import { upperCase } from '../../host/bytes.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { joinFragments } from '../shell.ts';

/** What CUDA_<kind>_COMPILATION makes in place of objects, for a program to load as it runs. */
const deviceFiles = [
  { kind: 'PTX', extension: '.ptx' },
  { kind: 'CUBIN', extension: '.cubin' },
  { kind: 'FATBIN', extension: '.fatbin' },
  { kind: 'OPTIX', extension: '.optixir' },
].map((each) => ({ ...each, property: `CUDA_${each.kind}_COMPILATION` }));

function deviceFilesOf({ properties }: ResolvedTarget): typeof deviceFiles {
  return deviceFiles.filter(({ property }) => properties.isOn(property));
}

/** It replaces the source's own. Undefined for plain objects. */
export function deviceFileExtension(resolved: ResolvedTarget): string | undefined {
  return resolved.target.type === 'OBJECT_LIBRARY' ? deviceFilesOf(resolved)[0]?.extension : undefined;
}

/** The value of <CUDA_COMPILE_MODE>. */
export function compileMode(resolved: ResolvedTarget): string {
  const { properties, variables } = resolved;
  const kinds = [properties.isOn('CUDA_SEPARABLE_COMPILATION') && 'RDC', deviceFilesOf(resolved)[0]?.kind ?? 'WHOLE'];
  return joinFragments(kinds.map((kind) => (kind ? variables.text(`_CMAKE_CUDA_${kind}_FLAG`) : '')));
}

export function runtimeLibrariesOf(resolved: ResolvedTarget): string[] {
  const { variables, target } = resolved;
  const byDefault = variables.get('CMAKE_CUDA_RUNTIME_LIBRARY_DEFAULT');
  if (!byDefault) return [];
  const choice = resolved.evaluatedProperty('CUDA_RUNTIME_LIBRARY') ?? byDefault;
  const variable = `CMAKE_CUDA_RUNTIME_LIBRARY_LINK_OPTIONS_${upperCase(choice)}`;
  if (choice !== '' && variables.get(variable) === undefined)
    resolved.error(`The CUDA_RUNTIME_LIBRARY of "${target.name}" is "${choice}". Use None, Shared or Static.`);
  return variables.list(variable);
}

/** Completes a sentence that starts with the target's name. */
export function cudaFaultOf(resolved: ResolvedTarget): string | undefined {
  const { variables, target } = resolved;
  const [first, second] = deviceFilesOf(resolved);
  if (!first) return undefined;
  if (second) return `has both ${first.property} and ${second.property} on. Choose one.`;
  if (target.type !== 'OBJECT_LIBRARY') return `has ${first.property} on, which is only for object libraries.`;
  return variables.get(`_CMAKE_CUDA_${first.kind}_FLAG`)
    ? undefined
    : `has ${first.property} on, which this nvcc lacks.`;
}
