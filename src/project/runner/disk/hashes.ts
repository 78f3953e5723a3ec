import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { isMissing } from '../../workspace/system-errors';

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Gives nothing if there is no such file. */
export function hashOfFile(file: string): string | undefined {
  try {
    return sha256(fs.readFileSync(file));
  } catch (error) {
    if (isMissing(error)) {
      return undefined;
    }
    throw error;
  }
}
