// Runs the project's own Prettier, and its configuration and plugins, on a thread of their own.
import { createRequire } from 'node:module';

import { type MessagePort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../core/text/error';

export interface FormatRequest {
  /** An absolute path. */
  readonly file: string;
  /** Nothing, for a file that is new. */
  readonly before: string | undefined;
  readonly after: string;
}

/** `unaccepted`: Prettier ignores the file, or would have changed it before the edit too. */
export type FormatReply =
  | { readonly kind: 'formatted'; readonly text: string }
  | { readonly kind: 'unaccepted' | 'not installed' }
  | { readonly kind: 'failed'; readonly message: string };

export interface ThreadData {
  readonly port: MessagePort;
  /** Set to 1 when a reply has been sent. */
  readonly replied: Int32Array;
}

/**
 * What Prettier 2 and 3 have in common. The first gives some of these at once, and not a promise.
 */
interface Prettier {
  readonly version: string;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(file: string, options: object): Promise<object | null>;
  check(text: string, options: object): boolean | Promise<boolean>;
  format(text: string, options: object): string | Promise<string>;
}

function prettierFor(file: string): Prettier | undefined {
  const load = createRequire(file);
  try {
    load.resolve('prettier');
  } catch {
    return undefined;
  }
  return load('prettier') as Prettier;
}

async function format({ file, before, after }: FormatRequest): Promise<FormatReply> {
  const prettier = prettierFor(file);
  if (!prettier) {
    return { kind: 'not installed' };
  }
  // These are the files that its command line reads.
  const ignorePath = prettier.version.startsWith('2.')
    ? '.prettierignore'
    : ['.gitignore', '.prettierignore'];
  const { ignored } = await prettier.getFileInfo(file, { ignorePath });
  if (ignored) {
    return { kind: 'unaccepted' };
  }
  const options = {
    ...(await prettier.resolveConfig(file, { editorconfig: true })),
    filepath: file,
  };
  if (!(await accepts(prettier, before ?? '', options))) {
    return { kind: 'unaccepted' };
  }
  return { kind: 'formatted', text: await prettier.format(after, options) };
}

/** A file that it cannot read is one that it does not accept. A bad option is a failure. */
async function accepts(prettier: Prettier, text: string, options: object): Promise<boolean> {
  try {
    return await prettier.check(text, options);
  } catch (error) {
    if (error instanceof SyntaxError || messageOf(error).includes('No parser could be inferred')) {
      return false;
    }
    throw error;
  }
}

const { port, replied } = workerData as ThreadData;

function reply(message: FormatReply): void {
  port.postMessage(message);
  Atomics.store(replied, 0, 1);
  Atomics.notify(replied, 0);
}

port.on('message', (request: FormatRequest) => {
  format(request).then(reply, (error: unknown) =>
    reply({ kind: 'failed', message: messageOf(error) }),
  );
});
