// What a target may be called.
export function isValidTargetName(name: string): boolean {
  return /^[\w.:+-]+$/.test(name);
}

/** Names that some generator needs for itself, so that no portable project may use them. */
const reservedNames = new Set(
  'all ALL_BUILD help install INSTALL preinstall clean edit_cache rebuild_cache ZERO_CHECK'.split(' '),
);

/** Why a new target cannot have this name, if so. Only imported targets and aliases may have a namespace. */
export function targetNameProblem(name: string, allowsNamespace: boolean): string | undefined {
  if (reservedNames.has(name)) return `The build system has its own target named "${name}". Choose another name.`;
  if (!isValidTargetName(name)) return `"${name}" cannot name a target. Use letters, digits and the signs _ . + -`;
  if (allowsNamespace || !name.includes(':')) return undefined;
  return `"${name}" holds a colon, which only imported targets and aliases may. Add an ALIAS with that name instead.`;
}
