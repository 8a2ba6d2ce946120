// Real pipes for the output of child processes. Node's own are sockets, which Linux refuses to open by a name such as
// /dev/stderr, and scripts often write to that.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';

/** Node cannot make a pipe, so a program does, several at a time. */
const BATCH_SIZE = 8;

interface Ends {
  readonly reading: number;
  readonly writing: number;
}

export interface OutputPipe {
  readonly reader: net.Socket;
  /** The descriptor to give to children. The reader ends once the caller and all of them have closed it. */
  readonly writing: number;
}

function openEnds(path: string): Ends {
  const reading = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  return { reading, writing: fs.openSync(path, fs.constants.O_WRONLY) };
}

/** Reads a pipe that `takeReusable` gave, until those who open it for writing from now on have all closed it. */
export function reopenPipe(descriptor: number): net.Socket {
  const fd = fs.openSync(`/proc/self/fd/${descriptor}`, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  return new net.Socket({ fd, writable: false });
}

export class OutputPipes {
  private readonly spare: Ends[] = [];
  private isAvailable = process.platform === 'linux';

  /** Undefined where Node's own pipes serve as well, or are all that can be had. */
  take(): OutputPipe | undefined {
    const ends = this.takeEnds();
    return ends && { reader: new net.Socket({ fd: ends.reading, writable: false }), writing: ends.writing };
  }

  /** The descriptor of a pipe without a writer, which whoever has it can open through /proc again and again. */
  takeReusable(): number | undefined {
    const ends = fs.existsSync('/proc/self/fd') ? this.takeEnds() : undefined;
    if (ends) fs.closeSync(ends.writing);
    return ends?.reading;
  }

  close(): void {
    for (const ends of this.spare.splice(0)) Object.values(ends).forEach(fs.closeSync);
  }

  private takeEnds(): Ends | undefined {
    if (this.isAvailable && this.spare.length === 0) this.refill();
    return this.spare.pop();
  }

  private refill(): void {
    let folder: string | undefined;
    try {
      folder = fs.mkdtempSync(`${os.tmpdir()}/mortise-pipes-`);
      const paths = Array.from({ length: BATCH_SIZE }, (_, index) => `${folder}/${index}`);
      spawnSync('mkfifo', paths, { stdio: 'ignore', env: { PATH: `/usr/bin:/bin:${process.env.PATH}` } });
      for (const path of paths) this.spare.push(openEnds(path));
    } catch {
      this.isAvailable = false;
    } finally {
      if (folder) fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}
