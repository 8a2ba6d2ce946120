// The generators for GNU Make.
import type { Generator } from '../generator.ts';
import { Makefiles } from './makefiles.ts';

function makeGenerator(name: string, buildToolModule: string, description: string): Generator {
  return {
    capabilities: {
      name,
      isMultiConfig: false,
      supportsToolset: false,
      supportsPlatform: false,
      configurationPlaceholder: '.',
      buildToolModule,
      canUseBundledNinja: false,
      runsFromTop: false,
      hasMakeVariables: true,
      expandsRawText: true,
      linksWithoutShell: true,
      linksOwnObjectsFirst: true,
      scansImplicitDepends: true,
      supportsCuda: true,
      needsJobCount: true,
      buildsBeforePackaging: true,
    },
    description,
    mainFile: () => 'Makefile',
    write: (system) => new Makefiles(system).write(),
    buildInvocation(program, { targets = [], jobs, verbose, toolArguments = [] }) {
      const options = [
        ...(jobs === undefined ? [] : [jobs === 'default' ? '-j' : `-j${jobs}`]),
        ...(verbose ? ['VERBOSE=1'] : []),
      ];
      return { argv: [program, '-f', 'Makefile', ...options, ...toolArguments, ...targets], extraEnvironment: {} };
    },
  };
}

export const unixMakefiles = makeGenerator(
  'Unix Makefiles',
  'CMakeUnixFindMake.cmake',
  'Writes makefiles for GNU Make.',
);
export const mingwMakefiles = makeGenerator(
  'MinGW Makefiles',
  'CMakeMinGWFindMake.cmake',
  'Writes makefiles for mingw32-make and cmd.exe.',
);
