// Checks on the compiler that a language ended up with.
import { findProgramOnPath } from '../../host/locations.ts';
import { FatalError } from '../../language/errors.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { isOff } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import { developerPromptAdvice } from '../discovery/developer-prompt.ts';
import { compilerInfoFile } from './modules.ts';

/** Compilers that the user changed in the cache. The findings for the old ones call for a fresh cache. */
export class ChangedCompilers {
  /** The new values, by cache entry. */
  readonly entries = new Map<string, string>();
}

function problemWith({ host }: Engine, compiler: string): string | undefined {
  if (isOff(compiler)) return 'was not found.';
  if (!host.paths.isAbsolute(compiler)) return `is not on PATH:\n  ${compiler}`;
  return host.files.exists(compiler) ? undefined : `does not exist:\n  ${compiler}`;
}

/** False for a missing resource compiler: Windows platforms enable one whether or not the project has resources. */
export function requireCompiler(engine: Engine, language: string): boolean {
  const variable = `CMAKE_${language}_COMPILER`;
  const problem = problemWith(engine, engine.variables.text(variable));
  if (problem === undefined || language === 'RC') return problem === undefined;
  // The next run must look again.
  if (!engine.setup.outer) engine.host.files.remove(compilerInfoFile(engine, language));
  const environmentName = engine.variables.get(`${variable}_ENV_VAR`);
  const places = environmentName ? `${variable} or the environment variable ${environmentName}` : variable;
  const promptAdvice = ['C', 'CXX'].includes(language) ? developerPromptAdvice(engine.host) : undefined;
  const advice = promptAdvice ? `${promptAdvice}\nFor another compiler,` : 'Install one, or';
  throw new FatalError(`The ${language} compiler ${problem}\n${advice} set ${places} to its path.`, undefined, {
    kind: 'chooseCompiler',
    entry: variable,
  });
}

export function noteChangedCompiler(engine: Engine, language: string): void {
  const { host, cache, variables } = engine;
  const variable = `CMAKE_${language}_COMPILER`;
  const cached = cache.value(variable);
  if (cached === undefined || cached === variables.get(variable)) return;
  const locate = (name: string): string | undefined =>
    host.paths.isAbsolute(name) ? host.paths.normalize(name) : findProgramOnPath(host, name);
  if (locate(cache.value(variable)!.split(';')[0]!) === locate(variables.text(variable))) return;
  engine.state(ChangedCompilers).entries.set(variable, cached);
}

const renamedCompilers = [
  { id: 'XLClang', formerId: 'XL', policy: 'CMP0089' },
  { id: 'LCC', formerId: 'GNU', policy: 'CMP0129' },
] as const;

/** Projects from before a compiler had an id of its own know it by its former one. */
export function applyFormerCompilerId(engine: Engine, language: string): void {
  const { variables } = engine;
  const prefix = `CMAKE_${language}_`;
  const renamed = renamedCompilers.find(({ id }) => id === variables.get(`${prefix}COMPILER_ID`));
  if (!renamed || engine.policies.isNew(renamed.policy)) return;
  const { id, formerId, policy } = renamed;
  if (engine.policies.status(policy) === 'WARN' && variables.isOn(`CMAKE_POLICY_WARNING_${policy}`)) {
    engine.warning(unsetPolicyMessage(policy, `The compiler id "${id}" is reported as "${formerId}".`), 'author');
  }
  variables.set(`${prefix}COMPILER_ID`, formerId);
  if (formerId !== 'GNU') return;
  const flag = { C: 'GNUCC', CXX: 'GNUCXX', Fortran: 'GNUG77' }[language];
  if (flag) variables.set(`CMAKE_COMPILER_IS_${flag}`, '1');
  variables.set(`${prefix}COMPILER_VERSION`, variables.get(`${prefix}SIMULATE_VERSION`));
  variables.set(`${prefix}SIMULATE_ID`, undefined);
  variables.set(`${prefix}SIMULATE_VERSION`, undefined);
}
