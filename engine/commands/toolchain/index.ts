// The commands that set compilers up and ask them questions.
import type { CommandTable } from '../../model/engine.ts';
import { buildCommand } from './build-command.ts';
import { enableLanguage, project } from './project.ts';
import { tryCompile } from './try-compile.ts';
import { tryRun } from './try-run.ts';

export const toolchainCommands: CommandTable = {
  build_command: buildCommand,
  enable_language: enableLanguage,
  project,
  try_compile: tryCompile,
  try_run: tryRun,
};
