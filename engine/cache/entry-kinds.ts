// What the name and the type of a cache entry say about it.
import { isOff, isOn } from '../language/truth.ts';
import type { CacheType } from './cache.ts';

/** Compilers see a pipe, not the window's terminal, so the window asks them for colours in each tree that it makes. */
export const COLOUR_ENTRY = 'CMAKE_COLOR_DIAGNOSTICS';
export const COLOUR_HELP = 'Whether compilers colour their diagnostics.';

/** ON and TRUE are the same to a BOOL. */
export function meansTheSame(type: CacheType, left: string, right: string): boolean {
  return left === right || (type === 'BOOL' && ((isOn(left) && isOn(right)) || (isOff(left) && isOff(right))));
}

const setupVariable =
  /^CMAKE_(?:[A-Za-z]+_COMPILER|TOOLCHAIN_FILE|SYSTEM_(?:NAME|VERSION|PROCESSOR)|TRY_COMPILE_TARGET_TYPE|FIND_ROOT_PATH(?:_MODE_\w+)?)$/;

/** Whether the entry describes the toolchain, and so cannot change without starting the tree afresh. */
export function isSetupVariable(name: string): boolean {
  return setupVariable.test(name);
}

/** Such as CMAKE_CXX_FLAGS, CMAKE_C_FLAGS_DEBUG and CMAKE_EXE_LINKER_FLAGS, whose defaults come with the compiler. */
export function isFlagsVariable(name: string): boolean {
  return /^CMAKE_\w+_FLAGS(?:_\w+)?$/.test(name);
}

/** Whether a cache editor lists it. */
export function isShown({ type }: { readonly type: CacheType }): boolean {
  return type !== 'INTERNAL' && type !== 'STATIC';
}
