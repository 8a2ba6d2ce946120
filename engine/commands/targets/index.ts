// The commands that declare targets, tests and directories.
import type { CommandTable } from '../../model/engine.ts';
import { projectPropertyCommands } from '../properties/index.ts';
import { addDependencies, addExecutable, addLibrary } from './add-target.ts';
import { addCustomCommand, addCustomTarget } from './custom-commands.ts';
import { directorySettingCommands } from './directory-settings.ts';
import { linkLibraries, targetLinkLibraries } from './link-libraries.ts';
import { requirementCommands } from './requirements.ts';
import { addSubdirectory, subdirs } from './subdirectories.ts';
import { addTest, enableTesting } from './tests.ts';

export const targetCommands: CommandTable = {
  ...projectPropertyCommands,
  ...directorySettingCommands,
  ...requirementCommands,
  add_custom_command: addCustomCommand,
  add_custom_target: addCustomTarget,
  add_dependencies: addDependencies,
  add_executable: addExecutable,
  add_library: addLibrary,
  add_subdirectory: addSubdirectory,
  add_test: addTest,
  enable_testing: enableTesting,
  link_libraries: linkLibraries,
  subdirs,
  target_link_libraries: targetLinkLibraries,
};
