import type { Generator } from '../generator.ts';

export const ninja: Generator = {
  capabilities: {
    name: 'Ninja',
    isMultiConfig: false,
    supportsToolset: false,
    supportsPlatform: false,
    configurationPlaceholder: '.',
    buildToolModule: 'CMakeNinjaFindMake.cmake',
    canUseBundledNinja: true,
    runsFromTop: true,
    reservedTargets: ['all', 'clean', 'help', 'install', 'edit_cache', 'rebuild_cache'],
  },
  description: 'Writes build.ninja.',
  mainFile: () => 'build.ninja',
  buildInvocation(program, { targets = [], jobs, verbose, toolArguments = [] }) {
    const options = [...(verbose ? ['-v'] : []), ...(typeof jobs === 'number' ? ['-j', String(jobs)] : [])];
    return { argv: [program, ...options, ...toolArguments, ...targets], extraEnvironment: {} };
  },
};
