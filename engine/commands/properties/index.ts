// The commands that read and set properties.
import type { CommandTable } from '../../model/engine.ts';
import * as get from './get.ts';
import { loadCacheCommand } from './load-cache.ts';
import * as set from './set.ts';

/** Those that a script may use too. */
export const propertyCommands: CommandTable = {
  get_property: get.getProperty,
  get_cmake_property: get.getCmakeProperty,
  get_directory_property: get.getDirectoryProperty,
  set_property: set.setProperty,
  set_directory_properties: set.setDirectoryProperties,
  load_cache: loadCacheCommand,
  mark_as_advanced: set.markAsAdvanced,
};

export const projectPropertyCommands: CommandTable = {
  define_property: set.defineProperty,
  get_source_file_property: get.getSourceFileProperty,
  get_target_property: get.getTargetProperty,
  get_test_property: get.getTestProperty,
  set_source_files_properties: set.setSourceFilesProperties,
  set_target_properties: set.setTargetProperties,
  set_tests_properties: set.setTestsProperties,
};
