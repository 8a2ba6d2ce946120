// The start-up snapshot is used where it fits, and keeps nothing of the moment at which it was made.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setUpSnapshot } from '../../build/snapshot.js';
import { copyInstallation } from '../support/installation.ts';
import { dist, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const report = `
  file(STRINGS /proc/self/cmdline words REGEX "snapshot-blob")
  string(RANDOM LENGTH 20 chance)
  string(TIMESTAMP now "%s")
  string(TIMESTAMP zone "%z")
  include(CMakeDependentOption)
  message("\${words}|\${chance}|\${now}|\${zone}|$ENV{GIVEN}|\${CMAKE_CURRENT_BINARY_DIR}|\${edited}")`;

function started(installation, env = {}) {
  const cwd = scratch({ 's.cmake': report });
  const { stderr } = succeeds(run(`${installation}/bin/mortise`, ['-P', 's.cmake'], { cwd, env }));
  const [words, chance, now, zone, given, folder, edited] = stderr.trim().split('|');
  return { usesSnapshot: words !== '', chance, now: Number(now), zone, given, isInFolder: folder === cwd, edited };
}

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('the snapshot', () => {
  test('starts in the present', () => {
    const before = Math.floor(Date.now() / 1000);
    const first = started(dist, { GIVEN: 'now', TZ: 'Asia/Kolkata' });
    expect(first).toMatchObject({ usesSnapshot: true, given: 'now', zone: '+0530', isInFolder: true });
    expect(first.now).toBeGreaterThanOrEqual(before - 1);
    expect(started(dist).chance).not.toBe(first.chance);
  });

  test('gives way to an edited module, a new bundle and a new place', () => {
    const copy = copyInstallation(scratch());
    expect(started(copy).usesSnapshot).toBe(false);
    fs.unlinkSync(`${copy}/share`);
    fs.cpSync(`${dist}/share/cmake-4.3/Modules`, `${copy}/share/cmake-4.3/Modules`, { recursive: true });
    setUpSnapshot(copy);
    fs.appendFileSync(`${copy}/share/cmake-4.3/Modules/CMakeDependentOption.cmake`, '\nset(edited yes)\n');
    expect(started(copy)).toMatchObject({ usesSnapshot: true, edited: 'yes' });
    fs.appendFileSync(`${copy}/lib/mortise.cjs`, '\n');
    expect(started(copy).usesSnapshot).toBe(false);
  });
});
