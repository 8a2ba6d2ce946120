// The format of compress(1), which CPack's default list of generators still asks for.
const MAGIC = [0x1f, 0x9d];
const LONGEST_CODE = 16;
const BLOCK_MODE = 0x80;
const FIRST_FREE_CODE = 257;

/** Never clears its table, which every reader accepts. */
export function compressLzw(input: Uint8Array): Uint8Array {
  const output = Buffer.alloc(2 * input.length + 8);
  output.set([...MAGIC, BLOCK_MODE | LONGEST_CODE]);
  const table = new Map<number, number>();
  let [length, width, pending, pendingBits] = [3, 9, 0, 0];
  const put = (code: number): void => {
    pending |= code << pendingBits;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) output[length++] = pending & 0xff;
  };
  let prefix = input[0] ?? 0;
  for (const byte of input.subarray(1)) {
    const known = table.get((prefix << 8) | byte);
    if (known !== undefined) {
      prefix = known;
      continue;
    }
    put(prefix);
    const next = FIRST_FREE_CODE + table.size;
    if (next < 1 << LONGEST_CODE) table.set((prefix << 8) | byte, next);
    if (next === 1 << width && width < LONGEST_CODE) width++;
    prefix = byte;
  }
  if (input.length > 0) put(prefix);
  if (pendingBits > 0) output[length++] = pending;
  return output.subarray(0, length);
}
