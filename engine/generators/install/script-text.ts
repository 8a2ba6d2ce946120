// Pieces of CMake code, for the scripts that install and import.
import { configurationPattern, quotedLive, quoteForScript as quoted } from '../../language/quoting.ts';
import { isOff } from '../../language/truth.ts';

export type Lines = readonly string[];

export { quoted, quotedLive };

export function indented(lines: Lines): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Nothing when there is nothing to do. */
export function onlyIf(condition: string, lines: Lines): Lines {
  return lines.length === 0 ? [] : [`if(${condition})`, ...indented(lines), 'endif()'];
}

/** Nothing when the tool was not found. `args` are quoted already. */
export function runTool(tool: string | undefined, args: readonly string[]): Lines {
  return tool && !isOff(tool) ? [`execute_process(COMMAND ${[quoted(tool), ...args].join(' ')})`] : [];
}

/** Whether the configuration being installed is one of these, in any case. */
export function isConfiguration(configs: readonly string[]): string {
  return `CMAKE_INSTALL_CONFIG_NAME MATCHES "${configurationPattern(configs)}"`;
}
