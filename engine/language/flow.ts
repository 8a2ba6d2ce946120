/** How a statement ended. A command that returns nothing means `Next`. */
export const Flow = {
  Next: 0,
  Break: 1,
  Continue: 2,
  Return: 3,
  /** The statement reported an error, which ends the function or macro that directly holds it. */
  Failed: 4,
} as const;

export type Flow = (typeof Flow)[keyof typeof Flow];
