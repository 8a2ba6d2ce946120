// Local time as the C library has it: TZ names a file of the zone database, or spells a rule as POSIX defines it.
import type { Host } from '../host/host.ts';

export interface LocalTime {
  /** East of Greenwich. */
  readonly offsetSeconds: number;
  readonly abbreviation: string;
}

const HOUR = 3600;
const DAY = 24 * HOUR;
const NAME = '([A-Za-z]{3,}|<[^>]+>)';
const TIME = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,([JM]?[\\d.]+)(?:/${TIME})?`;
/** Such as CET-1CEST,M3.5.0,M10.5.0/3. */
const posixRule = new RegExp(`^${NAME}(?:${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?)?`);

function secondsIn(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.replace(/^[-+]/, '').split(':').map(Number);
  return (time.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** The start of the day that "Mmonth.week.weekday", "Jday" or "day" means, as if the clock showed UTC. */
function startOfDay(date: string, year: number): number {
  const startOfMonth = (month: number): number => Date.UTC(year, month - 1, 1) / 1000;
  if (date.startsWith('M')) {
    const [month = 1, week = 1, weekday = 0] = date.slice(1).split('.').map(Number);
    const first = startOfMonth(month);
    const firstWeekday = new Date(first * 1000).getUTCDay();
    const day = first + (((weekday - firstWeekday + 7) % 7) + 7 * (week - 1)) * DAY;
    // The fifth week means the last.
    return day < startOfMonth(month + 1) ? day : day - 7 * DAY;
  }
  if (!date.startsWith('J')) return startOfMonth(1) + Number(date) * DAY;
  // These never count 29 February, so day 60 is 1 March.
  const day = Number(date.slice(1));
  return day < 60 ? startOfMonth(1) + (day - 1) * DAY : startOfMonth(3) + (day - 60) * DAY;
}

function byRule(rule: string, seconds: number): LocalTime {
  const [, name = 'UTC', west = '0', summerName, summerWest, ...changes] = posixRule.exec(rule) ?? [];
  const [startDate = 'M3.2.0', startTime = '2', endDate = 'M11.1.0', endTime = '2'] = changes;
  const standard = { offsetSeconds: -secondsIn(west), abbreviation: name.replace(/[<>]/g, '') };
  if (summerName === undefined) return standard;
  const offsetSeconds = summerWest === undefined ? standard.offsetSeconds + HOUR : -secondsIn(summerWest);
  const year = new Date(seconds * 1000).getUTCFullYear();
  const start = startOfDay(startDate, year) + secondsIn(startTime) - standard.offsetSeconds;
  const end = startOfDay(endDate, year) + secondsIn(endTime) - offsetSeconds;
  const isSummer = start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
  return isSummer ? { offsetSeconds, abbreviation: summerName.replace(/[<>]/g, '') } : standard;
}

const HEADER_SIZE = 44;

/** Where the parts of a block lie, whose header is at `start` and whose times are `width` bytes wide (RFC 8536). */
function layoutOf(
  file: Buffer,
  start: number,
  width: number,
): Record<'count' | 'times' | 'choices' | 'types' | 'names' | 'end', number> {
  const field = (index: number): number => file.readUInt32BE(start + 20 + 4 * index);
  const count = field(3);
  const times = start + HEADER_SIZE;
  const choices = times + count * width;
  const types = choices + count;
  const names = types + 6 * field(4);
  return { count, times, choices, types, names, end: names + field(5) + field(2) * (width + 4) + field(1) + field(0) };
}

/** The file has a block of 32-bit times, one of 64-bit times, and a rule for what comes after those. */
function byZoneFile(file: Buffer, seconds: number): LocalTime {
  const { count, times, choices, types, names, end } = layoutOf(file, layoutOf(file, 0, 4).end, 8);
  let past = 0;
  while (past < count && file.readBigInt64BE(times + 8 * past) <= seconds) past++;
  const rule = file.toString('latin1', end).trim();
  if (past === count && rule !== '') return byRule(rule, seconds);
  const type = types + 6 * (past === 0 ? 0 : file.readUInt8(choices + past - 1));
  const name = names + file.readUInt8(type + 5);
  return { offsetSeconds: file.readInt32BE(type), abbreviation: file.toString('latin1', name, file.indexOf(0, name)) };
}

/** For Windows, and a machine without the database: what Node knows of its own zone, or of one with a place's name. */
function byNode(timeMs: number, timeZone?: string): LocalTime {
  const part = (timeZoneName: 'short' | 'longOffset'): string => {
    const parts = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName }).formatToParts(timeMs);
    return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  };
  return {
    offsetSeconds: timeZone ? secondsIn(part('longOffset').slice(3)) : -60 * new Date(timeMs).getTimezoneOffset(),
    get abbreviation() {
      return part('short');
    },
  };
}

export function localTimeAt({ environment, files, paths }: Host, timeMs: number): LocalTime {
  if (paths.windows) return byNode(timeMs);
  const zone = environment.get('TZ')?.replace(/^:/, '');
  const seconds = Math.floor(timeMs / 1000);
  const path = paths.resolve(environment.get('TZDIR') || '/usr/share/zoneinfo', zone ?? '/etc/localtime');
  const content = files.stat(path)?.kind === 'file' ? files.read(path) : '';
  try {
    if (content.startsWith('TZif')) return byZoneFile(Buffer.from(content, 'latin1'), seconds);
    if (zone === undefined || /^[A-Za-z]+\//.test(zone)) return byNode(timeMs, zone);
  } catch (error) {
    // The file is damaged, or there is no such place.
    if (!(error instanceof RangeError)) throw error;
  }
  return byRule(zone ?? '', seconds);
}
