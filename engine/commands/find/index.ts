// The commands that look for programs, libraries, files and packages.
import type { CommandTable } from '../../model/engine.ts';
import { findItem } from './find-item.ts';
import { findPackage } from './package/find-package.ts';
import { pkgConfig } from './pkg-config/index.ts';

export const findCommands: CommandTable = {
  cmake_pkg_config: pkgConfig,
  find_file: findItem('file'),
  find_library: findItem('library'),
  find_package: findPackage,
  find_path: findItem('path'),
  find_program: findItem('program'),
};
