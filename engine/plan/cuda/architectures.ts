// The flags that tell nvcc which GPUs to generate code for.
import { splitList } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { isOff } from '../../language/truth.ts';
import { compareVersions } from '../../language/versions.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { usesIpo } from '../tool-variables.ts';

/** Each with the first nvcc that knows it, and the variable that spells it out for older ones. */
const keywords = new Map([
  ['all', { since: '11.5', variable: 'CMAKE_CUDA_ARCHITECTURES_ALL' }],
  ['all-major', { since: '11.5', variable: 'CMAKE_CUDA_ARCHITECTURES_ALL_MAJOR' }],
  ['native', { since: '11.6', variable: 'CMAKE_CUDA_ARCHITECTURES_NATIVE' }],
]);

type Step = 'compile' | 'link';

function refuse(resolved: ResolvedTarget, fault: string): [] {
  const { name, directory } = resolved.target;
  resolved.error(`The CUDA_ARCHITECTURES of "${name}" ${fault}`, directory.origin);
  return [];
}

function reportEmpty(resolved: ResolvedTarget): [] {
  const { name, directory, policies } = resolved.target;
  const advice = 'Set it or CMAKE_CUDA_ARCHITECTURES, to OFF if the flags are given otherwise.';
  if (policies.isNew('CMP0104')) return refuse(resolved, `is empty. ${advice}`);
  if (policies.status('CMP0104') === 'WARN')
    resolved.warnOnce(unsetPolicyMessage('CMP0104', `"${name}" has no CUDA_ARCHITECTURES.`), directory.origin);
  return [];
}

function generationFlag(resolved: ResolvedTarget, architecture: string, step: Step): string | [] {
  const [, number, kind] = /^([^-]+)(?:-(real|virtual))?$/.exec(architecture) ?? [];
  if (!number) return refuse(resolved, `holds "${architecture}". A number may end only in -real or -virtual.`);
  // Link-time optimization keeps an intermediate form until the device link makes the machine code.
  const isOptimized = usesIpo(resolved, 'CUDA');
  const real = isOptimized && step === 'compile' ? 'lto' : 'sm';
  const codes = [...(kind === 'real' ? [] : ['compute']), ...(kind === 'virtual' && !isOptimized ? [] : [real])];
  return `--generate-code=arch=compute_${number},code=[${codes.map((code) => `${code}_${number}`).join(',')}]`;
}

export function architectureFlags(resolved: ResolvedTarget, step: Step): string[] {
  const { properties, variables, planner } = resolved;
  const stated = properties.get('CUDA_ARCHITECTURES') ?? '';
  if (stated === '') return reportEmpty(resolved);
  if (isOff(stated)) return [];
  const keyword = keywords.get(stated);
  const listed = keyword ? variables.text(keyword.variable) : stated;
  if (stated === 'native' && listed === '') return refuse(resolved, 'is "native", but no GPU was found. List them.');
  if (keyword && compareVersions(variables.text('CMAKE_CUDA_COMPILER_VERSION'), keyword.since) >= 0)
    return [`-arch=${stated}`];
  return splitList(listed)
    .flatMap((architecture) => generationFlag(resolved, architecture, step))
    .map(planner.shell.quote);
}
