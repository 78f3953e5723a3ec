import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { causeOf } from './system-errors';

const MEBIBYTE = 2 ** 20;

export const DEFAULT_MAX_FILE_SIZE = 32 * MEBIBYTE;

/** Most files are screened and forgotten, so they are all read into one buffer. */
let buffer = Buffer.allocUnsafeSlow(MEBIBYTE / 4);

/** The bytes are good only until the next call. */
export function readSource(file: string, maxSize: number): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for ever.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    return readToEnd(descriptor, maxSize);
  } catch (error) {
    if (error instanceof SyngError) {
      throw error;
    }
    throw new SyngError(`it cannot be read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) {
      fs.closeSync(descriptor);
    }
  }
}

function readToEnd(descriptor: number, maxSize: number): Buffer {
  let length = 0;
  for (;;) {
    const bytesRead = fs.readSync(descriptor, buffer, length, buffer.length - length, length);
    if (bytesRead === 0) {
      return buffer.subarray(0, length);
    }
    length += bytesRead;
    if (length > maxSize) {
      throw tooLarge(maxSize);
    }
    if (length === buffer.length) {
      const wanted = Math.max(fs.fstatSync(descriptor).size, 2 * length);
      // The spare byte lets the next read tell the end of the file from a file that goes on.
      growBuffer(Math.min(maxSize, wanted) + 1);
    }
  }
}

function growBuffer(size: number): void {
  const larger = Buffer.allocUnsafeSlow(size);
  buffer.copy(larger);
  buffer = larger;
}

export function tooLarge(maxSize: number): SyngError {
  const size = maxSize % MEBIBYTE === 0 ? `${maxSize / MEBIBYTE} MiB` : `${maxSize} bytes`;
  return new SyngError(`it is too large: the limit is ${size} (--max-file-size)`);
}
