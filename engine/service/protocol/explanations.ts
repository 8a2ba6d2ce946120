// The answers to "why?" and "what if?", as a window sees them.
export type * from '../../explain/answers.ts';
export * from '../../explain/wording.ts';
