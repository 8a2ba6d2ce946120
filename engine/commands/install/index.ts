// The commands that declare what is installed and exported.
import { CommandError } from '../../language/errors.ts';
import type { CommandTable, Engine } from '../../model/engine.ts';
import { dispatcher } from '../script/subcommands.ts';
import { installExport } from './export-sets.ts';
import { exportCommand } from './export.ts';
import { installCode, installDirectory, installFiles } from './files.ts';
import { legacyInstallCommands } from './legacy.ts';
import { installMappedExport } from './mapped-package-info.ts';
import { installPackageInfo } from './package-info.ts';
import { installRuntimeDependencySet } from './runtime-dependency-sets.ts';
import { installImportedArtifacts, installTargets } from './targets.ts';

function unsupported(_: Engine, args: string[]): never {
  throw new CommandError(`install(${args[0]}) is not supported.`);
}

export const installForms = dispatcher('install', {
  TARGETS: installTargets,
  IMPORTED_RUNTIME_ARTIFACTS: installImportedArtifacts,
  FILES: installFiles,
  PROGRAMS: installFiles,
  DIRECTORY: installDirectory,
  SCRIPT: installCode,
  CODE: installCode,
  EXPORT: installMappedExport,
  EXPORT_ANDROID_MK: installExport,
  RUNTIME_DEPENDENCY_SET: installRuntimeDependencySet,
  PACKAGE_INFO: installPackageInfo,
  SBOM: unsupported,
});

export const installCommands: CommandTable = {
  ...legacyInstallCommands,
  export: exportCommand,
  install(engine, args) {
    if (args.length === 0) return;
    engine.project.hasInstallRules = true;
    installForms(engine, args);
  },
};
