// Expands ${name}, $env{name}, $penv{name} and $vendor{name}.
import type { Host } from '../host/host.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import type { PresetsFile } from './presets-file.ts';

export interface MacroScope {
  readonly host: Host;
  readonly sourceDirectory: string;
  readonly file: PresetsFile;
  /** Absent for the paths in "include". */
  readonly preset?: {
    readonly name: string;
    readonly generator: string;
    readonly environment: Readonly<Record<string, string | null>>;
  };
  /** `cause` completes a sentence that starts with the key. */
  readonly fail: (cause: string) => never;
}

/** The preset is for another tool. That is no error until someone asks for it. */
export class VendorMacro extends Error {}

const ALL_MACROS_IN_INCLUDES_VERSION = 9;

const namedMacros = new Map<string, [firstVersion: number, value: (scope: MacroScope) => string | undefined]>([
  ['sourceDir', [1, (scope) => scope.sourceDirectory]],
  ['sourceParentDir', [1, (scope) => directoryOf(scope.sourceDirectory)]],
  ['sourceDirName', [1, (scope) => nameOf(scope.sourceDirectory)]],
  ['presetName', [1, (scope) => scope.preset?.name]],
  ['generator', [1, (scope) => scope.preset?.generator]],
  ['dollar', [1, () => '$']],
  ['hostSystemName', [3, (scope) => scope.host.machine.systemName]],
  ['fileDir', [4, (scope) => directoryOf(scope.file.path)]],
  ['pathListSep', [5, (scope) => scope.host.paths.listSeparator]],
]);

/** `expanding` names the environment variables whose values led here. */
export function expandMacros(text: string, scope: MacroScope, expanding: readonly string[] = []): string {
  return text.replace(/\$(env|penv|vendor|)\{([^}]*)(\}?)|\$\$/g, (macro, space?: string, name = '', closed = '') => {
    if (space === undefined) return macro;
    if (!closed) scope.fail(`has a macro with no closing brace: ${macro}`);
    if (space === 'vendor') throw new VendorMacro(macro);
    const value = space ? environmentValue(space, name, scope, expanding) : namedValue(name, scope);
    return value ?? scope.fail(`uses ${macro}, which is not a macro that is available there`);
  });
}

function namedValue(name: string, scope: MacroScope): string | undefined {
  const [firstVersion, valueIn] = namedMacros.get(name) ?? [];
  if (firstVersion === undefined) return undefined;
  const needed = scope.preset ? firstVersion : ALL_MACROS_IN_INCLUDES_VERSION;
  if (scope.file.document.version < needed)
    scope.fail(`uses \${${name}}, which needs a "version" of ${needed} or higher`);
  return valueIn!(scope);
}

function environmentValue(
  space: string,
  name: string,
  scope: MacroScope,
  expanding: readonly string[],
): string | undefined {
  if (name === '' || (space === 'env' && !scope.preset)) return undefined;
  const own = space === 'env' ? scope.preset?.environment[name] : undefined;
  if (typeof own !== 'string') return scope.host.environment.get(name) ?? '';
  if (expanding.includes(name))
    scope.fail(`has a cycle: ${[...expanding, name].join(' -> ')}. Use $penv{${name}} for the inherited value`);
  return expandMacros(own, scope, [...expanding, name]);
}
