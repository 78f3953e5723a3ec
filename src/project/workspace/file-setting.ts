// What an edit has to know of a file on disk: what its encoding can hold, and what its project
// compiles JSX to.
import type { FileSetting } from '../../core/edit/setting';
import { cannotHold, type Encoding } from './encoding';
import { jsxFactoriesFor } from './jsx-factories';

export function fileSettingOf(file: string, encoding: Encoding): FileSetting {
  return {
    objection: (text) => cannotHold(text, encoding),
    isEncodingGuessed: encoding.isGuess,
    jsxFactories: () => jsxFactoriesFor(file),
  };
}
