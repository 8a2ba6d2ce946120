// Lets a dry run arrive at the defaults that a tree's first configure did, at another time and by another program.
import type { Cache } from '../../cache/cache.ts';
import type { Host, Installation } from '../../host/host.ts';
import { CMAKE_VERSION } from '../../language/versions.ts';

/** How long a first configure may have taken to come to the line that reads the clock. */
const LONGEST_CONFIGURE_SECONDS = 600;
const timeOfDay = /\d\d:\d\d:\d\d/;

/** The same host, with its clock set back to when the tree was made. */
export function hostAtFirstConfigure(host: Host, buildDirectory: string, cache: Cache): Host {
  const version = ['MAJOR', 'MINOR', 'PATCH'].map((part) => cache.value(`CMAKE_CACHE_${part}_VERSION`)).join('.');
  const madeMs = host.files.stat(`${buildDirectory}/CMakeFiles/${version}/CMakeSystem.cmake`)?.modifiedMs;
  if (madeMs === undefined) return host;
  const age = host.clock.now() - madeMs;
  const clock = { now: (): number => host.clock.now() - age };
  return Object.create(host, { clock: { value: clock } }) as Host;
}

/** The tree's compilers that no longer exist. What it found out about them still gives their default flags. */
export function lostCompilers({ files, paths }: Host, buildDirectory: string): string[] {
  const folder = `${buildDirectory}/CMakeFiles/${CMAKE_VERSION}`;
  return files.list(folder).flatMap(({ name }) => {
    if (!/^CMake\w+Compiler\.cmake$/.test(name)) return [];
    const compiler = /^set\(CMAKE_\w+_COMPILER "(.+)"\)/m.exec(files.readIfPresent(`${folder}/${name}`) ?? '')?.[1];
    return compiler && paths.isAbsolute(compiler) && !files.exists(compiler) ? [compiler] : [];
  });
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Whether `value` is `proposed` with the paths of another CMake, or of another Mortise, in place of ours. */
function namesAnotherInstallation(installation: Installation, value: string, proposed: string): boolean {
  const program = (names: string): string => `"?[^";]*[/\\\\](?:${names})3?(?:\\.exe|\\.cmd)?"?`;
  const counterparts = new Map([
    [installation.testCommand, program('ctest|mortise-\\w+')],
    [installation.packCommand, program('cpack|mortise-\\w+')],
    [installation.command, program('cmake|mortise')],
    [installation.root, '"?[^";]*/cmake[\\d.-]*"?'],
  ]);
  const ours = new RegExp(`"?(${[...counterparts.keys()].map(escaped).join('|')})"?`);
  const parts = proposed.split(ours);
  if (parts.length === 1) return false;
  const pattern = parts.map((part) => counterparts.get(part) ?? escaped(part)).join('');
  return new RegExp(`^${pattern}$`).test(value);
}

function secondsOfDay(text: string): number {
  const [hours, minutes, seconds] = timeOfDay.exec(text)![0].split(':').map(Number);
  return (hours! * 60 + minutes!) * 60 + seconds!;
}

/** Whether both have the same date, and times of day that one configure could span. */
function isNearlyTheSameMoment(value: string, proposed: string): boolean {
  if (!/\d{4}/.test(proposed) || !timeOfDay.test(proposed) || !timeOfDay.test(value)) return false;
  if (value.replace(timeOfDay, '') !== proposed.replace(timeOfDay, '')) return false;
  return Math.abs(secondsOfDay(value) - secondsOfDay(proposed)) <= LONGEST_CONFIGURE_SECONDS;
}

/** Whether `value` is what the project proposed to the first configure, where it now proposes `proposed`. */
export function isFormerDefault({ installation }: Host, value: string, proposed: string): boolean {
  return namesAnotherInstallation(installation, value, proposed) || isNearlyTheSameMoment(value, proposed);
}
