// Timers for a length of time that a user has chosen.

/** Almost 25 days. Node lets a longer timer fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function startTimer(action: () => void, delayMs: number): NodeJS.Timeout {
  return setTimeout(action, Math.max(0, Math.min(delayMs, LONGEST_TIMER_MS)));
}
