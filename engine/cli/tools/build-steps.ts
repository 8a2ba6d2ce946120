// The -E commands that only generated build files call.
import { runAutogen } from '../../build-steps/autogen.ts';
import { convertDepfile, listDepfileInputs, mendDepfile } from '../../build-steps/depfiles.ts';
import { createDefinitionFile } from '../../build-steps/exports.ts';
import { scanFortran } from '../../build-steps/fortran-scan.ts';
import { scanIncludes } from '../../build-steps/include-scan.ts';
import { runInstrumented } from '../../build-steps/instrument.ts';
import { orderModules } from '../../build-steps/module-order.ts';
import { compileResources } from '../../build-steps/resources.ts';
import { exitCodeOf } from '../../build-steps/run-command.ts';
import { recordIncludes } from '../../build-steps/shown-includes.ts';
import { signAgain } from '../../build-steps/sign-again.ts';
import type { Host } from '../../host/host.ts';
import type { Tool, Tools } from './tool.ts';

/** A step whose instructions the generator left in a JSON file. */
function instructed<Instructions>(step: (host: Host, instructions: Instructions, file: string) => void): Tool {
  return {
    usage: '<instructions>',
    summary: '',
    least: 1,
    most: 1,
    run: (host, [file]) => step(host, JSON.parse(host.files.read(file!)) as Instructions, file!),
  };
}

const createDefinitions: Tool = {
  usage: '<output> <list of inputs> [--nm=<program>]',
  summary: '',
  least: 2,
  most: 3,
  run: createDefinitionFile,
};

/** Fails only if the command cannot be started. */
const advise: Tool['run'] = (host, command) => void exitCodeOf(host, command);

export const buildStepTools: Tools = {
  advise: { usage: '<command>...', summary: '', least: 1, run: advise },
  convert_depfile: { usage: '<base> <input> <output> <target>', summary: '', least: 4, most: 4, run: convertDepfile },
  __create_def: createDefinitions,
  // The name in older build trees.
  create_def: createDefinitions,
  instrument: {
    usage: '<build tree> <role> [--<field> <value>]... -- <command>...',
    summary: '',
    least: 4,
    run: runInstrumented,
  },
  list_depfile_inputs: {
    usage: '<input> <output>',
    summary: '',
    least: 2,
    most: 2,
    run: listDepfileInputs,
  },
  mend_depfile: { usage: '<input> <output> <target> [<folder>...]', summary: '', least: 3, run: mendDepfile },
  order_modules: instructed(orderModules),
  qt_autogen: instructed(runAutogen),
  qt_resources: { usage: '<input> <output> <rcc> [<option>...]', summary: '', least: 3, run: compileResources },
  record_includes: { usage: '<object> <prefix> <command>...', summary: '', least: 3, run: recordIncludes },
  scan_fortran: instructed(scanFortran),
  sign_again: { usage: '<installed file> <built file>', summary: '', least: 2, most: 2, run: signAgain },
  scan_includes: {
    usage: '<search> <source> <depfile> <target> [<command>...]',
    summary: '',
    least: 4,
    run: scanIncludes,
  },
};
