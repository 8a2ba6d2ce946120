// The scripting commands.
import type { CommandTable } from '../../model/engine.ts';
import { cmakeLanguage } from './cmake-language.ts';
import { cmakePath } from './cmake-path.ts';
import { configureFile } from './configure-file.ts';
import { controlCommands } from './control.ts';
import { executeProcess } from './execute-process.ts';
import { file } from './file/index.ts';
import { fileNameCommands } from './file-names.ts';
import { hostCommands } from './host-information.ts';
import { legacyCommands } from './legacy.ts';
import { list } from './list.ts';
import { math } from './math.ts';
import { message } from './message.ts';
import { parseArguments } from './parse-arguments.ts';
import { policyCommands } from './policy.ts';
import { string } from './string.ts';
import { variableWatch } from './variable-watch.ts';
import { variableCommands } from './variables.ts';

export const scriptCommands: CommandTable = {
  ...controlCommands,
  ...fileNameCommands,
  ...hostCommands,
  ...legacyCommands,
  ...policyCommands,
  ...variableCommands,
  cmake_language: { raw: cmakeLanguage },
  cmake_path: cmakePath,
  cmake_parse_arguments: parseArguments,
  configure_file: configureFile,
  execute_process: executeProcess,
  file,
  list,
  math,
  message,
  string,
  variable_watch: variableWatch,
};
