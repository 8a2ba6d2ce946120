// Sees through a wrapper that cannot be worked out, such as mpicc. It gets each command with -###, at every lookup,
// and the driver behind it shows what it would do.
import type { Host } from '../../../host/host.ts';
import { unique } from '../../../language/lists.ts';
import type { DriverCommand } from '../driver-command.ts';
import { argumentsShownIn, commandLinesIn, namedFilesIn } from '../driver-inquiry.ts';
import type { DriverProfile } from '../driver-profile.ts';
import { refuse } from '../refusal.ts';

/** The command as it reached the driver, as far as that adds to what the check's own words say. */
export function commandBehindWrapper(
  host: Host,
  command: DriverCommand,
  driver: DriverProfile,
  answer: string,
  links: boolean,
): DriverCommand {
  const lines = commandLinesIn(answer);
  const stranger = lines
    .map(([program = '']) => program)
    .find((tool) => tool.startsWith('/') && !driver.paths.includes(tool));
  if (lines.length === 0) refuse('its wrapper does not show what it would run');
  if (stranger) refuse(`its wrapper runs ${stranger} for this command, and not for others`);
  // Clang shows its options only to the compiler proper.
  const shown = argumentsShownIn(answer);
  if (!shown && !links) refuse('the compiler does not show which options its wrapper adds');
  const odd = shown?.driverOptions.find((option) => !driver.wrapperOptions!.includes(option));
  if (odd) refuse(`its wrapper adds ${odd} to this command, and not to others`);
  const linkerWords = links ? lines.flat() : [];
  const folders = linkerWords.filter((word) => word.startsWith('-L')).map((word) => word.slice(2));
  return {
    ...command,
    includeDirectories: [...command.includeDirectories, ...(shown?.includeDirectories ?? [])],
    frameworkDirectories: [...command.frameworkDirectories, ...(shown?.frameworkDirectories ?? [])],
    forcedHeaders: [...command.forcedHeaders, ...(shown?.forcedHeaders ?? [])],
    definitions: [...command.definitions, ...(shown?.definitions ?? [])],
    libraryDirectories: unique([...command.libraryDirectories, ...folders]),
    linkerWords: [...command.linkerWords, ...linkerWords.filter((word) => word.startsWith('-l'))],
    files: [...command.files, ...namedFilesIn(host, linkerWords)],
  };
}
