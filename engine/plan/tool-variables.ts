// The placeholders that every rule may use: the tools, the target's folders, and variables such as <CMAKE_AR>.
import { splitList } from '../language/lists.ts';
import { unsetPolicyMessage } from '../language/policies.ts';
import { isOn } from '../language/truth.ts';
import { compileMode } from './cuda/compilation.ts';
import { listIn, type DirectoryConfig } from './directory-config.ts';
import { memoizeShared } from './memoize.ts';
import { artifactsOf, intermediateDirectoryOf, pdbOf, supportDirectoryOf } from './resolve/artifacts.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { joinFragments } from './shell.ts';

const compilerName = /^CMAKE_(.+)_COMPILER$/;
const pathVariables = new Set([
  'CMAKE_AR',
  'CMAKE_RANLIB',
  'CMAKE_LINKER',
  'CMAKE_CUDA_HOST_COMPILER',
  'CMAKE_CUDA_HOST_LINK_LAUNCHER',
  'CMAKE_MT',
  'CMAKE_TAPI',
  'CMAKE_OSX_SYSROOT',
]);

/** The compiler with the arguments that select its target system. */
function compilerCommand(
  { variables, planner: { shell } }: DirectoryConfig,
  language: string,
  step: 'COMPILE' | 'LINK',
): string {
  const compiler = `CMAKE_${language}_COMPILER`;
  const option = (name: string, value: string | undefined): string => {
    const flag = variables.get(`CMAKE_${language}_COMPILE_OPTIONS_${name}`);
    return value && flag ? flag + shell.quote(value) : '';
  };
  return joinFragments([
    shell.quotePath(variables.text(compiler)),
    variables.text(`${compiler}_ARG1`).trim(),
    option('TARGET', variables.get(`${compiler}_TARGET`)),
    option('EXTERNAL_TOOLCHAIN', variables.get(`${compiler}_EXTERNAL_TOOLCHAIN`)),
    option('SYSROOT', variables.get(`CMAKE_SYSROOT_${step}`) ?? variables.get('CMAKE_SYSROOT')),
  ]);
}

function toolText(directoryConfig: DirectoryConfig, name: string, step: 'COMPILE' | 'LINK'): string {
  const { variables, planner } = directoryConfig;
  if (pathVariables.has(name)) return variables.text(name) && planner.shell.quotePath(variables.text(name));
  const language = compilerName.exec(name)?.[1];
  if (language !== undefined) return compilerCommand(directoryConfig, language, step);
  if (name === 'CMAKE_COMMAND') return planner.shell.quotePath(planner.host.installation.command);
  return name.startsWith('CMAKE_') ? variables.text(name) : name;
}

const compileToolIn = memoizeShared((directoryConfig: DirectoryConfig, name: string) =>
  toolText(directoryConfig, name, 'COMPILE'),
);
const linkToolIn = memoizeShared((directoryConfig: DirectoryConfig, name: string) =>
  toolText(directoryConfig, name, 'LINK'),
);

/** An unknown placeholder stands for its own name, as in CMake. */
export function toolPlaceholder({ directoryConfig }: ResolvedTarget, name: string, step: 'COMPILE' | 'LINK'): string {
  return step === 'COMPILE' ? compileToolIn(directoryConfig, name) : linkToolIn(directoryConfig, name);
}

/** The placeholders that are the same for compiling and linking a target. */
export function targetPlaceholder(resolved: ResolvedTarget, name: string, language: string): string | undefined {
  const { target } = resolved;
  switch (name) {
    case 'OBJECT_DIR':
      return resolved.shellPath(intermediateDirectoryOf(resolved));
    case 'TARGET_SUPPORT_DIR':
      return resolved.shellPath(supportDirectoryOf(resolved));
    case 'TARGET_PDB':
      return target.hasArtifact ? resolved.shellPath(pdbOf(resolved, artifactsOf(resolved).main).path) : '';
    case 'TARGET_NAME':
      return target.name;
    case 'TARGET_TYPE':
      return target.type;
    case 'LANGUAGE':
      return language;
    case 'CONFIG':
      return resolved.config;
    case 'CUDA_COMPILE_MODE':
      return compileMode(resolved);
    default:
      return undefined;
  }
}

/** The commands of a rule variable. Reports one that is missing. */
export function ruleCommands(resolved: ResolvedTarget, variable: string, language: string): readonly string[] {
  const rules = listIn(resolved.directoryConfig, variable);
  if (rules.length === 0) {
    resolved.error(
      `"${resolved.target.name}" needs the rule ${variable}, which is not set in its directory. ` +
        `Enable ${language} there or in a parent directory.`,
    );
  }
  return rules;
}

/** A property such as C_COMPILER_LAUNCHER, quoted. */
export function launcherOf(resolved: ResolvedTarget, property: string, language: string): string {
  const { shell } = resolved.planner;
  const text = resolved.evaluatedProperty(property, language);
  if (!text) return '';
  const [program, ...args] = splitList(text);
  return program === undefined ? '' : [shell.quotePath(program), ...args.map(shell.quote)].join(' ');
}

/** RULE_LAUNCH_COMPILE and its kin, which are shell text. */
export function ruleLauncherOf(resolved: ResolvedTarget, property: string): string {
  return resolved.evaluate(resolved.inheritedProperty(property) ?? '');
}

export function usesIpo(resolved: ResolvedTarget, language: string): boolean {
  const { target, variables } = resolved;
  const wanted = resolved.inheritedProperty('INTERPROCEDURAL_OPTIMIZATION');
  if (!isOn(wanted) || !['C', 'CXX', 'CUDA', 'Fortran', 'OBJC', 'OBJCXX'].includes(language)) return false;
  // Device code is optimized as a whole only where it is linked.
  if (language === 'CUDA' && !resolved.properties.isOn('CUDA_SEPARABLE_COMPILATION')) return false;
  const policy = target.policies.status('CMP0069');
  if (policy === 'WARN')
    resolved.warnOnce(
      unsetPolicyMessage('CMP0069', `The INTERPROCEDURAL_OPTIMIZATION of "${target.name}" is ignored.`),
    );
  if (policy !== 'NEW') return variables.isOn(`_CMAKE_${language}_IPO_LEGACY_BEHAVIOR`);
  const isSupported = ['SUPPORTED_BY_CMAKE', 'MAY_BE_SUPPORTED_BY_COMPILER'].every((what) =>
    variables.isOn(`_CMAKE_${language}_IPO_${what}`),
  );
  if (!isSupported)
    resolved.error(`"${target.name}" asks for INTERPROCEDURAL_OPTIMIZATION, which this ${language} compiler lacks.`);
  return isSupported;
}
