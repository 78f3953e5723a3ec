import { SyngError } from '../../../core/text/error';
import type { Arguments } from '../arguments';

/** Each `--option key=value`, in order. */
export function optionPairs(args: Arguments): [key: string, value: string][] {
  return args.strings('option').map((text) => {
    const at = text.indexOf('=');
    if (at < 1) {
      throw new SyngError(`--option takes KEY=VALUE, and got ${text}.`);
    }
    return [text.slice(0, at), text.slice(at + 1)];
  });
}
