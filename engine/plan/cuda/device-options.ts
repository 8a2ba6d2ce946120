// A target's link options as the device link step takes them.
import { Observations } from '../../genex/context.ts';
import { DEVICE_LINK_OPTIONS, deviceMarkers } from '../../genex/expressions/linking.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import type { Requirement } from '../build-plan.ts';
import { expandOptions } from '../compile/flags.ts';
import { wrapLinkerOptions } from '../link/options.ts';
import { holdersOf } from '../resolve/closure.ts';
import { evaluateProperty, fromToolchain, linkPurposeOf, withoutRepeats } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

interface Option extends Requirement {
  /** From $<DEVICE_LINK>, and so meant for nvcc itself. */
  readonly isForDevice: boolean;
}

function optionsOf(head: ResolvedTarget): Option[] {
  const { target } = head;
  const chain = { target, property: DEVICE_LINK_OPTIONS, outer: undefined };
  const asker = { chain, observed: new Observations(), directory: target.directory };
  const inherited = 'INTERFACE_LINK_OPTIONS';
  const elements = [
    ...evaluateProperty(head, 'LINK_OPTIONS', head, 'CUDA', asker),
    ...holdersOf(head, linkPurposeOf(head), inherited).flatMap((owner) =>
      evaluateProperty(owner, inherited, head, 'CUDA', asker),
    ),
  ];
  const options: Option[] = [];
  let isForDevice = false;
  for (const element of elements) {
    if (deviceMarkers.includes(element.value)) isForDevice = element.value === deviceMarkers[0];
    else options.push({ ...element, isForDevice });
  }
  return withoutRepeats(options);
}

/** Spells options that start with "LINKER:" or "COMPILER:" so that nvcc hands them to that tool of the host. */
function wrapped(head: ResolvedTarget, options: readonly Requirement[], tool: 'LINKER' | 'COMPILER'): string[] {
  return wrapLinkerOptions(head, options, 'CUDA_DEVICE', tool).map(({ value }) => value);
}

/** `isForLinker` says that the option before was a lone -Xlinker. */
function forwarded(head: ResolvedTarget, option: string, isForLinker: boolean): string[] {
  if (option.startsWith('LINKER:')) return wrapped(head, [fromToolchain(option)], 'LINKER');
  const words = splitUnixCommand(option.replace(/^SHELL:/, ''));
  const groups: { tool: 'LINKER' | 'COMPILER'; words: string[] }[] = [];
  for (const [index, word] of words.entries()) {
    if (word === '-Xlinker') continue;
    const followsFlag = index === 0 ? isForLinker : words[index - 1] === '-Xlinker';
    const forLinker = followsFlag ? word : /^(?:-Wl,|-Xlinker=|LINKER:)(.*)/.exec(word)?.[1];
    if (forLinker !== undefined) groups.push({ tool: 'LINKER', words: [forLinker] });
    else if (groups.at(-1)?.tool === 'COMPILER') groups.at(-1)!.words.push(word);
    else groups.push({ tool: 'COMPILER', words: [word] });
  }
  return groups.flatMap((group) =>
    wrapped(head, [fromToolchain(`${group.tool}:${group.words.join(',')}`)], group.tool),
  );
}

/** Quoted. */
export function deviceLinkOptionsOf(head: ResolvedTarget): string[] {
  if (!head.target.policies.isNew('CMP0105')) return [];
  return optionsOf(head)
    .flatMap((option, index, all) =>
      option.isForDevice
        ? wrapped(head, expandOptions([option]), 'LINKER')
        : forwarded(head, option.value, all[index - 1]?.value === '-Xlinker'),
    )
    .map(head.planner.shell.quote);
}
