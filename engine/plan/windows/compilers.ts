// Tells the compilers with rules of their own apart.
import type { VariableView } from '../../language/variables.ts';

function isOrImitates(variables: VariableView, language: string, id: string): boolean {
  return variables.get(`CMAKE_${language}_COMPILER_ID`) === id || variables.get(`CMAKE_${language}_SIMULATE_ID`) === id;
}

/** MSVC itself, and those that build for its ABI, such as clang-cl. */
export function targetsMsvc(variables: VariableView, language: string): boolean {
  return isOrImitates(variables, language, 'MSVC');
}

/** How the lines of /showIncludes start, in the compiler's language. A project may correct what was detected. */
export function shownIncludePrefix(variables: VariableView, language: string): string {
  return variables.text('CMAKE_CL_SHOWINCLUDES_PREFIX') || variables.text(`CMAKE_${language}_CL_SHOWINCLUDES_PREFIX`);
}

export function targetsWatcom(variables: VariableView, language: string): boolean {
  return isOrImitates(variables, language, 'OpenWatcom');
}
