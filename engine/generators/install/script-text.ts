// Pieces of CMake code, for the scripts that install and import.
import { isOff } from '../../language/truth.ts';
import { quoteForScript as quoted } from '../cmake-text.ts';

export type Lines = readonly string[];

export { quoted };

/** An argument in which variable references stay live: projects use those to decide things when they install. */
export function quotedLive(text: string): string {
  return `"${text.replace(/\\(?![$;])|"/g, '\\$&')}"`;
}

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
  const inAnyCase = (name: string): string =>
    name.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
  return `CMAKE_INSTALL_CONFIG_NAME MATCHES "^(${configs.map(inAnyCase).join('|')})$"`;
}
