// What cache values mean. The service and the window must agree on these.
import { isNotFound, isOff, isOn } from '../../language/truth.ts';
import type { EntryValue } from './schemas.ts';

export { isNotFound, isOff, isOn };

/** ON and TRUE are the same to a BOOL. */
export function meansTheSame(type: EntryValue['type'], left: string, right: string): boolean {
  return left === right || (type === 'BOOL' && ((isOn(left) && isOn(right)) || (isOff(left) && isOff(right))));
}

const setupVariable =
  /^CMAKE_(?:[A-Za-z]+_COMPILER|TOOLCHAIN_FILE|SYSTEM_(?:NAME|VERSION|PROCESSOR)|TRY_COMPILE_TARGET_TYPE|FIND_ROOT_PATH(?:_MODE_\w+)?)$/;

/** Whether the entry describes the toolchain, and so cannot change without starting the tree afresh. */
export function isSetupVariable(name: string): boolean {
  return setupVariable.test(name);
}
