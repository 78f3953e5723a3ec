// In `syngmod rewrite … --write | head`, the reader leaves early. The files and the exit code must
// not depend on that.
import { ClosedPipe, Stream, Terminal } from '../../project/report/terminal';

/** Drops what it is given once its reader has gone. */
class OutlivingStream extends Stream {
  /** Whether the loss of the reader is thrown, once, to end the run. */
  endsRun = false;
  private isClosed = false;

  override writeNow(bytes: Buffer): void {
    if (this.isClosed) {
      return;
    }
    try {
      super.writeNow(bytes);
    } catch (error) {
      this.isClosed = error instanceof ClosedPipe;
      if (!this.isClosed || this.endsRun) {
        throw error;
      }
    }
  }
}

export class CommandTerminal extends Terminal {
  override readonly out = new OutlivingStream(1, () => this.status(''));
  override readonly err = new OutlivingStream(2, () => this.status(''));

  /** For work that only prints. It throws `ClosedPipe` when nobody reads the output any more. */
  async endingWithReader<T>(work: () => T | Promise<T>): Promise<T> {
    this.out.endsRun = true;
    try {
      return await work();
    } finally {
      this.out.endsRun = false;
    }
  }
}
