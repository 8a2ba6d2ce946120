// The flags that create and use a precompiled header.
import { splitList } from '../../language/lists.ts';
import type { PrecompiledHeader } from '../resolve/precompiled-headers.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { spelledHeaderFile } from '../windows/spelling.ts';

export function precompiledHeaderFlags(
  resolved: ResolvedTarget,
  headers: readonly PrecompiledHeader[],
  language: string,
  use: 'CREATE' | 'USE',
): string[] {
  const { variables, properties, planner } = resolved;
  if (headers.length === 0) return [];
  const options = (name: string, isWanted = true): string[] =>
    isWanted ? splitList(variables.get(`CMAKE_${language}_COMPILE_OPTIONS_${name}`)) : [];
  const naming = ({ header, result, object, architecture }: PrecompiledHeader): string[] => {
    const file = result === object ? result : spelledHeaderFile(resolved, result);
    // -Xarch_ governs a single word. The compiler finds the precompiled form beside the header.
    if (architecture && use === 'USE') return [`-Xarch_${architecture}`, `-include${header}`];
    return options(`${use}_PCH`).map((option) =>
      option.replaceAll('<PCH_HEADER>', () => header).replaceAll('<PCH_FILE>', () => file),
    );
  };
  return [
    ...options('INVALID_PCH', properties.isOn('PCH_WARN_INVALID')),
    ...options('INSTANTIATE_TEMPLATES_PCH', use === 'CREATE' && properties.isOn('PCH_INSTANTIATE_TEMPLATES')),
    ...headers.flatMap(naming),
  ].map((option) => planner.shell.quote(option));
}
