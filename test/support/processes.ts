// Whether a process still runs.
import fs from 'node:fs';

export function isAlive(id) {
  try {
    process.kill(id, 0);
    return !/\) Z /.test(fs.existsSync('/proc/self') ? fs.readFileSync(`/proc/${id}/stat`, 'utf8') : '');
  } catch {
    return false;
  }
}
