// Fortran's modules order its compile steps, and only the sources can tell how. So each source is preprocessed,
// one step scans them all, and the build tool reads the order from what that wrote. As with CMake, Ninja then compiles
// the preprocessed text, and Make the source itself.
import { directoryOf, extensionOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { plainStep, type CompileSettings, type CompileStep, type CustomStep } from '../build-plan.ts';
import { compileCommands } from '../compile/commands.ts';
import { includesOf } from '../compile/includes.ts';
import { moduleProvidersOf } from '../compile/module-providers.ts';
import { compileSettings } from '../compile/settings.ts';
import { generatedInputsOf } from '../custom/steps.ts';
import { memoize } from '../memoize.ts';
import { intermediateDirectoryOf } from '../resolve/artifacts.ts';
import type { Purpose } from '../resolve/link-items.ts';
import { unitsOf, type Unit } from '../resolve/objects.ts';
import { pathsIn } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { toolPlaceholder } from '../tool-variables.ts';
import { moduleDirectoryOf } from './module-directories.ts';

const FORTRAN = 'Fortran';

/** `scanned` and `object` are spelled as the build tool knows them. */
export interface ScannedSource {
  readonly original: string;
  readonly scanned: string;
  readonly object: string;
}

/** The instructions for `mortise -E scan_fortran`. */
export interface FortranScan {
  readonly sources: readonly ScannedSource[];
  readonly includeDirectories: readonly string[];
  readonly moduleDirectory: string;
  /** The modules that a compiler usually brings are among those that the project builds. */
  readonly buildsIntrinsics: boolean;
  readonly submoduleSeparator: string;
  readonly submoduleExtension: string;
  /** The order in Ninja's dyndep format; with ".make" added, as Make rules. */
  readonly output: string;
  /** The paths of the module files that the target provides, and the same lists of the targets that it links. */
  readonly moduleList: string;
  readonly linkedModuleLists: readonly string[];
}

function fortranUnitsOf(resolved: ResolvedTarget): Unit[] {
  return resolved.target.isCompiled ? unitsOf(resolved).filter(({ language }) => language === FORTRAN) : [];
}

function formatFlags(resolved: ResolvedTarget, { source }: Unit): string[] {
  const format = source.properties.get('Fortran_FORMAT') ?? resolved.properties.get('Fortran_FORMAT');
  return format ? resolved.quotedList(`CMAKE_Fortran_FORMAT_${format}_FLAG`) : [];
}

function moduleListOf(resolved: ResolvedTarget): string {
  return `${intermediateDirectoryOf(resolved)}/Fortran.modules`;
}

/** Compilers go by the case of the extension, unless a flag tells them otherwise. */
function isPreprocessedAnyway({ variables }: ResolvedTarget, path: string, { flags }: CompileSettings): boolean {
  const words = flags.flatMap(({ value }) => value.split(' '));
  const asksForIt = (word: string): boolean =>
    /cpp|fpp|preprocess/i.test(word) || variables.list('CMAKE_Fortran_COMPILE_OPTIONS_PREPROCESS_ON').includes(word);
  return !/^\.(?:f\d*|for|ftn)$/.test(extensionOf(path)) || words.some(asksForIt);
}

interface SourceSteps {
  readonly compile: CompileStep;
  /** Makes the text that is scanned, where that is not the source. */
  readonly preprocess?: CustomStep;
}

function stepsFor(resolved: ResolvedTarget, unit: Unit, order: string): SourceSteps {
  const { variables, properties } = resolved;
  const { source, object } = unit;
  const flags = formatFlags(resolved, unit);
  const pool = properties.get('JOB_POOL_COMPILE');
  const choice = source.properties.get('Fortran_PREPROCESS') ?? properties.get('Fortran_PREPROCESS');
  const switches = choice
    ? resolved.quotedList(`CMAKE_Fortran_COMPILE_OPTIONS_PREPROCESS_${isOn(choice) ? 'ON' : 'OFF'}`)
    : [];
  const direct = compileSettings(resolved, source, { flags: [...flags, ...switches], pool });
  const extraInputs = pathsIn(resolved, source, 'OBJECT_DEPENDS');
  const compile = { source: source.path, object, settings: direct, extraInputs, extraOutputs: [], order };
  if ((choice && !isOn(choice)) || !variables.get('CMAKE_Fortran_PREPROCESS_SOURCE')) return { compile };
  const compilesSource = resolved.planner.project.generator?.runsFromTop === false;
  if (compilesSource && !isPreprocessedAnyway(resolved, source.path, direct)) return { compile };

  const preprocessed = `${object.slice(0, -extensionOf(object).length)}-pp${extensionOf(source.path).toLowerCase().replace('.fpp', '.f')}`;
  const preprocessing = compileSettings(resolved, source, { flags, pool, rule: 'PREPROCESS_SOURCE' });
  const preprocess = {
    ...plainStep,
    outputs: [preprocessed],
    inputs: [source.path, ...extraInputs, ...generatedInputsOf(resolved).steps.map(({ outputs }) => outputs[0]!)],
    commands: compileCommands(resolved, { ...compile, object: preprocessed, settings: preprocessing }),
    description: `Preprocessing ${resolved.commandPath(source.path)}`,
    depfile: `${preprocessed}.d`,
  };
  // The preprocessed text changes with every file that the source includes.
  if (compilesSource) return { compile: { ...compile, extraInputs: [...extraInputs, preprocessed] }, preprocess };
  const settings = compileSettings(resolved, source, {
    flags: [...flags, variables.text('CMAKE_Fortran_POSTPROCESS_FLAG')],
    pool,
    preprocessedFrom: directoryOf(source.path),
  });
  return {
    compile: { ...compile, preprocessed, settings: { ...settings, plainCommands: direct.plainCommands } },
    preprocess,
  };
}

export interface FortranSteps {
  /** By object file. */
  readonly compiles: ReadonlyMap<string, CompileStep>;
  readonly preparations: readonly CustomStep[];
}

const noSteps: FortranSteps = { compiles: new Map(), preparations: [] };

export const fortranStepsOf = memoize((resolved): FortranSteps => {
  const { variables, planner, target } = resolved;
  const units = planner.project.languages.has(FORTRAN) ? fortranUnitsOf(resolved) : [];
  if (units.length === 0) return noSteps;
  const order = `${intermediateDirectoryOf(resolved)}/Fortran.dd`;
  const steps = units.map((unit) => stepsFor(resolved, unit, order));
  const providers = (purpose: Purpose): ResolvedTarget[] =>
    moduleProvidersOf(resolved, [purpose], (library) => fortranUnitsOf(library).length > 0);
  // A shared module folder also shows the modules of libraries that others link privately.
  const linked = unique([...providers('compile'), ...providers('link')]);
  const moduleProviders = linked.map((library) => library.target);
  const inputs = steps.map(({ compile, preprocess }) => preprocess?.outputs[0] ?? compile.source);
  const scan: FortranScan = {
    sources: steps.map(({ compile: { source, object }, preprocess }) => ({
      original: source,
      scanned: preprocess ? resolved.commandPath(preprocess.outputs[0]!) : source,
      object: resolved.commandPath(object),
    })),
    includeDirectories: includesOf(resolved, FORTRAN).map(({ value }) => value),
    moduleDirectory: moduleDirectoryOf(resolved),
    buildsIntrinsics: resolved.properties.isOn('Fortran_BUILDING_INTRINSIC_MODULES'),
    submoduleSeparator: variables.text('CMAKE_Fortran_SUBMODULE_SEP'),
    submoduleExtension: variables.text('CMAKE_Fortran_SUBMODULE_EXT'),
    output: order,
    moduleList: moduleListOf(resolved),
    linkedModuleLists: linked.map(moduleListOf),
  };
  const instructions = `${intermediateDirectoryOf(resolved)}/Fortran.json`;
  planner.supportDirectories.add(scan.moduleDirectory);
  planner.supportFiles.set(instructions, JSON.stringify(scan));
  const scanStep = {
    ...plainStep,
    outputs: [order, scan.moduleList],
    inputs: [...inputs, instructions, ...scan.linkedModuleLists],
    commands: [
      `${toolPlaceholder(resolved, 'CMAKE_COMMAND', 'COMPILE')} -E scan_fortran ${resolved.shellPath(instructions)}`,
    ],
    description: `Scanning the Fortran modules of ${target.name}`,
  };
  return {
    compiles: new Map(steps.map(({ compile }) => [compile.object, compile])),
    preparations: [...steps.flatMap(({ preprocess }) => preprocess ?? []), scanStep].map((step) => ({
      ...step,
      moduleProviders,
    })),
  };
});
