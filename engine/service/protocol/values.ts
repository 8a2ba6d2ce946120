// What cache values mean. The service and the window must agree on these.
export { isSetupVariable, meansTheSame } from '../../cache/entry-kinds.ts';
export { isNotFound, isOff, isOn } from '../../language/truth.ts';
