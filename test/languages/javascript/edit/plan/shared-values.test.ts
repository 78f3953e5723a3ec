import { isQuiet, isRefused } from '../../../../support/outcomes';

const QUERY = '(call connect (:ref+ (obj (prop (:replace wait "timeout")))))';

describe(':replace under :ref edits the value where it is written', () => {
  isQuiet([
    [
      QUERY,
      undefined,
      'const o = { wait: 5 }; connect(o);',
      'const o = { timeout: 5 }; connect(o);',
    ],
    [
      QUERY,
      undefined,
      'const o = { wait }; connect(o); connect(o);',
      'const o = { timeout: wait }; connect(o); connect(o);',
    ],
    [
      QUERY,
      undefined,
      'const o = { wait: 5 }, p = o; connect(p);',
      'const o = { timeout: 5 }, p = o; connect(p);',
    ],
  ]);
});

describe('it is refused if the value has a use that does not match', () => {
  isRefused([
    [QUERY, undefined, 'const o = { wait: 5 }; connect(o); log(o.wait);', /use/],
    [QUERY, undefined, 'const o = { wait: 5 }, p = o; connect(o); log(p);', /use/],
    [
      QUERY,
      undefined,
      'const o = { wait: 5, f() { return this.wait; } }; connect(o);',
      /use.*1:35/,
    ],
    [QUERY, undefined, 'export const o = { wait: 5 }; connect(o);', /export/],
  ]);
});
