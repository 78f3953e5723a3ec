import { selects } from '../../support/selections';

describe(':used', () => {
  const neverWritten = '(:and (var _ $_ (is let)) (:not (:used (is written))))';
  selects([
    [neverWritten, 'let a = 1; let b = 2; b++; let c;', ['let a = 1;']],
    [neverWritten, 'let { a, b } = o; [b] = p; let c = 1; c.d = 2;', ['let c = 1;']],
    [neverWritten, 'let a = 1; for (a of all); let b = 1; (b) => { b = 2; };', ['let b = 1;']],
    [
      '(:and (class) (:used (is type)))',
      'class A {} class B {} let a: A = new B();',
      ['class A {}'],
      'a.ts',
    ],
    ['(:and (fun) (:not (:used)))', 'export function a() {} export default function b() {}', []],
    ['(:and (fun) (:not (:used)))', 'function a() {} function b() {} b();', ['function a() {}']],
  ]);
});

describe(':same', () => {
  selects([
    [
      '(:and (fun) (:has (call open (:same f))) (:has (call close (:same f))))',
      'function a(f) { open(f); close(f); } function b(f) { open(f); { let f; close(f); } }',
      ['function a(f) { open(f); close(f); }'],
    ],
  ]);
});
