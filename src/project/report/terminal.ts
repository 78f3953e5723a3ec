// Standard output and standard error. Results go to the first, and all else to the second.
import fs from 'node:fs';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types';
import { sleep } from '../runner/sleep';
import { errorCodeOf } from '../workspace/system-errors';

/** Thrown when the reader of our output has gone, as in `syngmod find … | head`. */
export class ClosedPipe extends Error {}

const FLUSH_BYTES = 1 << 16;
const CLEAR_LINE = '\r\u001b[K';

/** Spells out control characters and those that reorder text. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu, (char) => {
    const code = char.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

/** For a path or a message that must keep to one line. */
export function oneLine(text: string): string {
  return printable(text.replace(/\r\n?|\n/g, '\\n'));
}

/** Output to a pipe or a file is buffered. Output to a terminal is not. */
export class Stream {
  readonly isTerminal: boolean;
  readonly colors: Colors;
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly beforeWrite: () => void,
  ) {
    // The device is asked first, since touching Node's stream for a pipe loads its networking.
    const isDevice = fs.fstatSync(descriptor).isCharacterDevice();
    this.isTerminal = isDevice && nodeStreamFor(descriptor).isTTY;
    const hasColors = this.isTerminal && !process.env['NO_COLOR'] && !isDumbTerminal();
    this.colors = picocolors.createColors(hasColors);
  }

  write(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.pending.push(bytes);
    this.pendingBytes += bytes.length;
    if (this.isTerminal || this.pendingBytes > FLUSH_BYTES) {
      this.flush();
    }
  }

  flush(): void {
    const bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.pendingBytes = 0;
    if (bytes.length === 0) {
      return;
    }
    this.beforeWrite();
    this.writeNow(bytes);
  }

  writeNow(bytes: Buffer): void {
    if (this.isTerminal) {
      nodeStreamFor(this.descriptor).write(bytes);
    } else {
      writeAll(this.descriptor, bytes);
    }
  }
}

export class Terminal {
  readonly out: Stream = new Stream(1, () => this.status(''));
  readonly err: Stream = new Stream(2, () => this.status(''));
  private shownStatus = '';

  /** Prints one line on standard error, after any results so far. */
  say(line: string): void {
    this.out.flush();
    this.err.write(`${line}\n`);
    this.err.flush();
  }

  /** Shows a line that the next output wipes, on a terminal only. */
  status(line: string): void {
    const canWipe = this.err.isTerminal && !isDumbTerminal();
    if (!canWipe || line === this.shownStatus) {
      return;
    }
    this.err.writeNow(Buffer.from(CLEAR_LINE + line));
    this.shownStatus = line;
  }

  flush(): void {
    this.status('');
    this.out.flush();
  }
}

function nodeStreamFor(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}

function isDumbTerminal(): boolean {
  return process.env['TERM'] === 'dumb';
}

/** Waits for a slow reader, so that output never piles up in memory. */
function writeAll(descriptor: number, bytes: Buffer): void {
  let written = 0;
  while (written < bytes.length) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCodeOf(error);
      if (code === 'EPIPE' || code === 'ECONNRESET') {
        throw new ClosedPipe();
      }
      if (code !== 'EAGAIN') {
        throw error;
      }
      sleep(1);
    }
  }
}
