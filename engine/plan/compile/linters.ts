// Tools that check each source as it is compiled, such as clang-tidy. They are run directly, with no wrapper.
import { directoryOf } from '../../host/paths.ts';
import type { SourceSlot } from '../build-plan.ts';
import { memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { unitsOf } from '../resolve/objects.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { expandRule, type CommandTemplate } from '../rule-template.ts';
import { launcherOf, toolPlaceholder } from '../tool-variables.ts';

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
const object = { slot: 'OBJECT' } as const;

/** Where clang-tidy writes a source's fixes: its object's path in the build tree, below the folder for them. */
function fixesFileOf(resolved: ResolvedTarget, language: string): Template | undefined {
  const { planner, properties, target, commandDirectory } = resolved;
  const { host, project, shell } = planner;
  const stated = properties.get(`${language}_CLANG_TIDY_EXPORT_FIXES_DIR`);
  if (!stated) return undefined;
  const folder = host.paths.resolve(target.directory.binaryDirectory, stated);
  const base = host.paths.resolve(folder, host.paths.relative(project.binaryDirectory, commandDirectory));
  for (const unit of unitsOf(resolved))
    planner.supportDirectories.add(host.paths.resolve(base, directoryOf(resolved.commandPath(unit.object))));
  return [shell.quotePath(base) + (shell.isWindows ? '\\' : '/'), object, '.yaml'];
}

function clangTidy(resolved: ResolvedTarget, tool: string, { language, compile }: LintedCommand): Template[] {
  const { isWindows, removeFile } = resolved.planner.shell;
  const statedDriver = resolved.variables.get(`CMAKE_${language}_CLANG_TIDY_DRIVER_MODE`);
  const gnuDriver = language === 'C' ? 'gcc' : 'g++';
  const fixes = fixesFileOf(resolved, language);
  // Its standard error counts the warnings that it suppressed, which matters only after a failure.
  const log = [object, '.tidy'];
  const showLog = isWindows ? ['(type ', ...log, ' && exit 1)'] : ['{ cat ', ...log, ' >&2; false; }'];
  const check = [
    `${tool} --extra-arg-before=--driver-mode=${statedDriver || gnuDriver}`,
    ...(fixes ? [' --export-fixes=', ...fixes] : []),
    ' ',
    source,
    // With -p the tool reads the command from the compilation database.
    ...(/ -p[ =]/.test(tool) ? [] : [' -- ', ...compile()]),
    ' 2> ',
    ...log,
    ' || ',
    ...showLog,
  ];
  // When it finds nothing, it leaves the fixes of an earlier run in place.
  return fixes ? [expandRule(removeFile('<FIXES>'), () => fixes), check] : [check];
}

/** A tool whose findings do not stop the build, though its absence does. sh reports that as 126 or 127. */
function advising(resolved: ResolvedTarget, command: Template): Template {
  if (!resolved.planner.shell.isWindows) return [...command, ' || case $? in 126 | 127) false ;; esac'];
  return [`${toolPlaceholder(resolved, 'CMAKE_COMMAND', 'COMPILE')} -E advise `, ...command];
}

/** By property, the commands that call the tool. */
const linters: Readonly<
  Record<string, (resolved: ResolvedTarget, tool: string, command: LintedCommand) => Template[]>
> = {
  INCLUDE_WHAT_YOU_USE: (resolved, tool, { language, preprocessorFlags, flags }) => {
    // The modules set this for compilers that take cl's options.
    const driver = resolved.variables.get(`CMAKE_${language}_INCLUDE_WHAT_YOU_USE_DRIVER_MODE`);
    const mode = driver && !tool.includes('--driver-mode=') ? ` --driver-mode=${driver}` : '';
    const command = [`${tool}${mode} ${preprocessorFlags} ${flags} `, source];
    return [tool.includes('--error') ? command : advising(resolved, command)];
  },
  CLANG_TIDY: clangTidy,
  CPPLINT: (resolved, tool) => [advising(resolved, [`${tool} `, source])],
  CPPCHECK: (_, tool, { preprocessorFlags }) => [
    [`${tool} ${preprocessorFlags.replace(/-isystem (?:"[^"]*"|\S+)/g, '')} `, source],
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
    return tool === '' ? [] : build(resolved, tool, command);
  });
}
