// Tools that check each source as it is compiled, such as clang-tidy. They are run directly, with no wrapper.
import type { SourceSlot } from '../build-plan.ts';
import { memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import type { CommandTemplate } from '../rule-template.ts';
import { launcherOf } from '../tool-variables.ts';

type Template = CommandTemplate<SourceSlot>;

export interface LintedCommand {
  readonly language: string;
  /** The whole compiler command. */
  readonly compile: () => Template;
  /** Its definitions and include directories alone. */
  readonly preprocessorFlags: string;
  readonly flags: string;
}

const source = { slot: 'SOURCE' } as const;

function clangTidy(resolved: ResolvedTarget, tool: string, { language, compile }: LintedCommand): Template {
  const fixes = resolved.properties.get(`${language}_CLANG_TIDY_EXPORT_FIXES_DIR`);
  const isMsvcStyle = resolved.variables.get(`CMAKE_${language}_COMPILER_FRONTEND_VARIANT`) === 'MSVC';
  const driver = isMsvcStyle ? 'cl' : language === 'C' ? 'gcc' : 'g++';
  const folder = fixes && resolved.planner.host.paths.resolve(resolved.target.directory.binaryDirectory, fixes);
  const exported: Template = folder
    ? [` --export-fixes=${resolved.planner.shell.quotePath(folder)}/`, { slot: 'OBJECT' }, '.yaml']
    : [];
  // With -p the tool reads the command from the compilation database.
  const command: Template = / -p[ =]/.test(tool) ? [] : [' -- ', ...compile()];
  return [`${tool} --extra-arg-before=--driver-mode=${driver}`, ...exported, ' ', source, ...command];
}

/** By property, how to call the tool. Those that end in "||" only advise. */
const linters: Readonly<Record<string, (resolved: ResolvedTarget, tool: string, command: LintedCommand) => Template>> =
  {
    INCLUDE_WHAT_YOU_USE: ({ planner }, tool, { preprocessorFlags, flags }) => [
      `${tool} ${preprocessorFlags} ${flags} `,
      source,
      tool.includes('--error') ? '' : planner.shell.isWindows ? ' || cd .' : ' || :',
    ],
    CLANG_TIDY: clangTidy,
    CPPLINT: ({ planner }, tool) => [`${tool} `, source, planner.shell.isWindows ? ' || cd .' : ' || :'],
    CPPCHECK: (_, tool, { preprocessorFlags }) => [
      `${tool} ${preprocessorFlags.replace(/-isystem (?:"[^"]*"|\S+)/g, '')} `,
      source,
    ],
  };
const unsupported = ['ICSTAT', 'PVS_STUDIO'];

const isAnyTargetLinted = memoizeShared((planner: Planner, language: string): boolean => {
  return [...Object.keys(linters), ...unsupported].some((name) => planner.isSetOnAnyTarget(`${language}_${name}`));
});

export function lintCommands(resolved: ResolvedTarget, command: LintedCommand): Template[] {
  const { language } = command;
  if (!isAnyTargetLinted(resolved.planner, language)) return [];
  for (const name of unsupported) {
    if (resolved.properties.get(`${language}_${name}`))
      resolved.error(
        `Mortise does not support the ${language}_${name} property, which "${resolved.target.name}" sets.`,
      );
  }
  return Object.entries(linters).flatMap(([name, build]) => {
    const tool = launcherOf(resolved, `${language}_${name}`, language);
    return tool === '' ? [] : [build(resolved, tool, command)];
  });
}
