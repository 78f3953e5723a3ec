// Standard input, read as it is needed and without the event loop.
import fs from 'node:fs';
import { sleep } from '../../project/runner/sleep';

const RETRY_MS = 10;

/** Gives 0 at the end of the input. */
function readSome(buffer: Buffer): number {
  for (;;) {
    try {
      return fs.readSync(0, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') {
        return 0;
      }
      if (code !== 'EAGAIN') {
        throw error;
      }
      sleep(RETRY_MS);
    }
  }
}

export function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let count = readSome(buffer); count > 0; count = readSome(buffer)) {
    chunks.push(Buffer.from(buffer.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

/** Reads byte by byte, so as to take no more than the line. Gives nothing at the end. */
export function readLine(): string | undefined {
  const byte = Buffer.alloc(1);
  let line = '';
  while (readSome(byte) > 0) {
    if (byte.toString() === '\n') {
      return line;
    }
    line += byte.toString();
  }
  return line || undefined;
}
