// The real clock. It never goes back, and it does without `performance`, whose modules take milliseconds to load.
import type { Clock } from '../host.ts';

function sinceSomeMoment(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1000 + nanoseconds / 1e6;
}

let thatMoment: number | undefined;

export const nodeClock: Clock = { now: () => (thatMoment ??= Date.now() - sinceSomeMoment()) + sinceSomeMoment() };
