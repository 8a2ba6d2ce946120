// A preset of any kind, as a picker lists it.
import type { PresetSummary } from '../../engine/service/protocol/state.ts';
import type { Choice } from '../widgets/picker.tsx';

export function choiceOfPreset({ name, displayName, description, disabledBecause }: PresetSummary): Choice {
  const details = [displayName !== name && name, description, disabledBecause].filter(Boolean);
  return { id: name, label: displayName, description: details.join(' · '), isDisabled: disabledBecause !== undefined };
}
