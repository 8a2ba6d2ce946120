// The formats of string(TIMESTAMP) and its relatives.
import type { Host } from '../host/host.ts';
import { EnvironmentError } from './errors.ts';
import { parseInteger } from './integers.ts';
import { localTimeAt, type LocalTime } from './time-zones.ts';

const DAY_MS = 86_400_000;
/** The code that CMake ends with. */
const BAD_EPOCH_EXIT_CODE = 27;
const days = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const months = 'January February March April May June July August September October November December'.split(' ');

interface Moment {
  readonly timeMs: number;
  readonly zone: LocalTime;
  /** Its UTC fields show the wall clock. */
  readonly wall: Date;
}

function padded(value: number, width = 2): string {
  return String(value).padStart(width, '0');
}

/** From 0. */
function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY_MS);
}

/** A week belongs to the year of its Thursday. */
function isoWeek(date: Date): number {
  const thursday = new Date(date.getTime() + (3 - ((date.getUTCDay() + 6) % 7)) * DAY_MS);
  return Math.floor(dayOfYear(thursday) / 7) + 1;
}

function zoneOffset({ zone: { offsetSeconds } }: Moment): string {
  const minutes = Math.floor(Math.abs(offsetSeconds) / 60);
  return (offsetSeconds < 0 ? '-' : '+') + padded(Math.floor(minutes / 60)) + padded(minutes % 60);
}

const specifiers: Readonly<Record<string, (moment: Moment) => string>> = {
  '%': () => '%',
  a: ({ wall }) => days[wall.getUTCDay()]!.slice(0, 3),
  A: ({ wall }) => days[wall.getUTCDay()]!,
  b: ({ wall }) => months[wall.getUTCMonth()]!.slice(0, 3),
  B: ({ wall }) => months[wall.getUTCMonth()]!,
  d: ({ wall }) => padded(wall.getUTCDate()),
  f: ({ timeMs }) => padded(Math.floor((timeMs % 1000) * 1000), 6),
  H: ({ wall }) => padded(wall.getUTCHours()),
  I: ({ wall }) => padded(wall.getUTCHours() % 12 || 12),
  j: ({ wall }) => padded(dayOfYear(wall) + 1, 3),
  m: ({ wall }) => padded(wall.getUTCMonth() + 1),
  M: ({ wall }) => padded(wall.getUTCMinutes()),
  s: ({ timeMs }) => String(Math.floor(timeMs / 1000)),
  S: ({ wall }) => padded(wall.getUTCSeconds()),
  U: ({ wall }) => padded(Math.floor((dayOfYear(wall) + 7 - wall.getUTCDay()) / 7)),
  V: ({ wall }) => padded(isoWeek(wall)),
  w: ({ wall }) => String(wall.getUTCDay()),
  y: ({ wall }) => padded(wall.getUTCFullYear() % 100),
  Y: ({ wall }) => String(wall.getUTCFullYear()),
  z: zoneOffset,
  Z: ({ zone }) => zone.abbreviation,
};

/** An empty format means ISO 8601. */
export function formatTimestamp(host: Host, timeMs: number, format: string, utc: boolean): string {
  const zone = utc ? { offsetSeconds: 0, abbreviation: 'GMT' } : localTimeAt(host, timeMs);
  const moment = { timeMs, zone, wall: new Date(timeMs + zone.offsetSeconds * 1000) };
  const chosen = format || `%Y-%m-%dT%H:%M:%S${utc ? 'Z' : ''}`;
  return chosen.replace(/%(.)/gs, (whole, letter: string) => specifiers[letter]?.(moment) ?? whole);
}

/** A little before the end of JavaScript's calendar, in the year 275760. */
const LATEST_SECOND = 8.6e12;

/** The present, unless SOURCE_DATE_EPOCH fixes it for a reproducible build. */
export function buildTime({ environment, clock }: Host): number {
  const fixed = environment.get('SOURCE_DATE_EPOCH');
  if (!fixed) return clock.now();
  const seconds = parseInteger(fixed);
  if (seconds !== undefined && Math.abs(seconds) <= LATEST_SECOND) return seconds * 1000;
  throw new EnvironmentError(
    `The environment variable SOURCE_DATE_EPOCH must be a date as a number of seconds, not "${fixed}".`,
    BAD_EPOCH_EXIT_CODE,
  );
}
