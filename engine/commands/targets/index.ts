// The commands that declare targets, tests and directories.
import type { CommandTable } from '../../model/engine.ts';
import { projectPropertyCommands } from '../properties/index.ts';
import { addDependencies, addExecutable, addLibrary } from './add-target.ts';
import { addCustomCommand, addCustomTarget } from './custom-commands.ts';
import { directorySettingCommands } from './directory-settings.ts';
import { includeExternalProject } from './external-project.ts';
import { cmakeInstrumentation } from './instrumentation.ts';
import { wrapperCommands } from './legacy.ts';
import { cmakeFileApi } from './file-api.ts';
import { linkLibraries, targetLinkLibraries } from './link-libraries.ts';
import { requirementCommands } from './requirements.ts';
import { auxSourceDirectory, createTestSourcelist, sourceGroup } from './source-lists.ts';
import { addSubdirectory, subdirs } from './subdirectories.ts';
import { addTest, enableTesting } from './tests.ts';

export const targetCommands: CommandTable = {
  ...projectPropertyCommands,
  ...directorySettingCommands,
  ...requirementCommands,
  ...wrapperCommands,
  add_custom_command: addCustomCommand,
  add_custom_target: addCustomTarget,
  add_dependencies: addDependencies,
  add_executable: addExecutable,
  add_library: addLibrary,
  add_subdirectory: addSubdirectory,
  add_test: addTest,
  aux_source_directory: auxSourceDirectory,
  cmake_file_api: cmakeFileApi,
  cmake_instrumentation: cmakeInstrumentation,
  create_test_sourcelist: createTestSourcelist,
  enable_testing: enableTesting,
  include_external_msproject: includeExternalProject,
  link_libraries: linkLibraries,
  source_group: sourceGroup,
  subdirs,
  target_link_libraries: targetLinkLibraries,
};
