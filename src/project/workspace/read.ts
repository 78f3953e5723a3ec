import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { causeOf } from './system-errors';

export const DEFAULT_MAX_FILE_SIZE = 32 * 1024 * 1024;

let buffer = Buffer.allocUnsafeSlow(1 << 18);

/** The bytes are good only until the next call: most files are screened and forgotten, so they share one buffer. */
export function readSource(file: string, maxSize: number): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would wait for ever.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    let length = 0;
    for (
      let count;
      (count = fs.readSync(descriptor, buffer, length, buffer.length - length, length)) > 0;
    ) {
      length += count;
      if (length > maxSize) {
        throw tooLarge(maxSize);
      }
      if (length < buffer.length) {
        continue;
      }
      const larger = Buffer.allocUnsafeSlow(
        Math.min(maxSize, Math.max(fs.fstatSync(descriptor).size, 2 * length)) + 1,
      );
      buffer.copy(larger);
      buffer = larger;
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw error instanceof SyngError
      ? error
      : new SyngError(`it cannot be read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) {
      fs.closeSync(descriptor);
    }
  }
}

export function tooLarge(maxSize: number): SyngError {
  const size = maxSize % 2 ** 20 === 0 ? `${maxSize / 2 ** 20} MiB` : `${maxSize} bytes`;
  return new SyngError(`it is too large: the limit is ${size} (--max-file-size)`);
}
