// Standard output and standard error. Results go to the first; all else to the second.
import fs from 'node:fs';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types';

/** Thrown when the reader of our output has gone, as in `syngmod find … | head`. */
export class ClosedPipe extends Error {}

const FLUSH_BYTES = 1 << 16;
const CLEAR_LINE = '\r\u001b[K';

/** Control characters and those that reorder text, made visible. Tabs and line feeds pass. */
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

export class Stream {
  readonly isTerminal: boolean;
  readonly colors: Colors;
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly beforeWrite: () => void,
  ) {
    // Asking the stream itself would load Node's networking for a pipe.
    this.isTerminal =
      fs.fstatSync(descriptor).isCharacterDevice() &&
      (descriptor === 1 ? process.stdout : process.stderr).isTTY;
    this.colors = picocolors.createColors(
      this.isTerminal && !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb',
    );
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
    [this.pending, this.pendingBytes] = [[], 0];
    if (bytes.length === 0) {
      return;
    }
    this.beforeWrite();
    this.writeNow(bytes);
  }

  /** Waits for a slow reader, so that output never piles up in memory. */
  writeNow(bytes: Buffer): void {
    if (this.isTerminal) {
      (this.descriptor === 1 ? process.stdout : process.stderr).write(bytes);
    }
    for (let done = 0; done < bytes.length && !this.isTerminal;) {
      try {
        done += fs.writeSync(this.descriptor, bytes, done);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EPIPE' || code === 'ECONNRESET') {
          throw new ClosedPipe();
        }
        if (code !== 'EAGAIN') {
          throw error;
        }
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }
}

export class Terminal {
  readonly out: Stream = new Stream(1, () => this.status(''));
  readonly err: Stream = new Stream(2, () => this.status(''));
  private shown = '';

  /** One line on standard error, after any results so far. */
  say(line: string): void {
    this.out.flush();
    this.err.write(`${line}\n`);
    this.err.flush();
  }

  /** A line that the next output wipes, shown on a terminal only. */
  status(line: string): void {
    if (line === this.shown || !this.err.isTerminal || process.env['TERM'] === 'dumb') {
      return;
    }
    this.err.writeNow(Buffer.from(CLEAR_LINE + line));
    this.shown = line;
  }

  flush(): void {
    this.status('');
    this.out.flush();
  }
}
