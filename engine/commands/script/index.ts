// The scripting commands.
import type { CommandTable } from '../../model/engine.ts';
import { configureFile } from './configure-file.ts';
import { controlCommands } from './control.ts';
import { executeProcess } from './execute-process.ts';
import { file } from './file/index.ts';
import { fileNameCommands } from './file-names.ts';
import { list } from './list.ts';
import { math } from './math.ts';
import { message } from './message.ts';
import { parseArguments } from './parse-arguments.ts';
import { policyCommands } from './policy.ts';
import { string } from './string.ts';
import { variableCommands } from './variables.ts';

export const scriptCommands: CommandTable = {
  ...controlCommands,
  ...fileNameCommands,
  ...policyCommands,
  ...variableCommands,
  cmake_parse_arguments: parseArguments,
  configure_file: configureFile,
  execute_process: executeProcess,
  file,
  list,
  math,
  message,
  string,
};
