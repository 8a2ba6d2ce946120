// Cuts the client's bytes into messages. The protocol library's own reader would wait for ever after a bad header.
const HEADER_END = '\r\n\r\n';
const LONGEST_HEADER = 1024;

/** The rest of the stream cannot be told apart. */
export class FramingError extends Error {}

export class MessageReader {
  private pending = Buffer.alloc(0);

  /** Yields the JSON texts that `chunk` completes. */
  *read(chunk: Buffer): Generator<string> {
    this.pending = Buffer.concat([this.pending, chunk]);
    for (;;) {
      const start = this.pending.toString('latin1', 0, LONGEST_HEADER);
      const end = start.indexOf(HEADER_END);
      const mayBecomeHeader = start.length < LONGEST_HEADER && /^(?:[\w-]+:.*\r\n)*(?:[\w-]+(?::.*)?)?\r?$/.test(start);
      if (end < 0 && mayBecomeHeader) return;
      const length = /^Content-Length: *(\d+)$/im.exec(start.slice(0, Math.max(end, 0)))?.[1];
      if (length === undefined) throw new FramingError(JSON.stringify(start.slice(0, 60)));
      const from = end + HEADER_END.length;
      const to = from + Number(length);
      if (this.pending.length < to) return;
      const message = this.pending.toString('utf8', from, to);
      this.pending = this.pending.subarray(to);
      yield message;
    }
  }
}
