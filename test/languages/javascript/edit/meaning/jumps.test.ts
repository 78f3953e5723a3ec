import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

describe('jumps', () => {
  isRefused([
    ['(if)', 'do { $0 } while (0);', 'for (;;) { if (a) continue; }', /`continue` at 1:19/],
    [
      'switch ($k) { case $v: $$$b }',
      'if ($k === $v) { $$$b }',
      'for (;;) switch (a) { case 1: break; }',
      /`break`/,
    ],
    ['while ($c) { $$$b }', 'for (;;) while ($c) { $$$b }', 'while (a) { break; }', /`break`/],
    ['while ($c) $b', 'do { $0 } while (0);', 'top: while (a) { continue top; }', /`continue`/],
  ]);
  warns([
    [
      'for ($a; $c; $u) { $$$b }',
      '{ $a; while ($c) { $$$b $u; } }',
      'for (i = 0; a; i++) { if (i) continue; }',
      /skip `i\+\+;`/,
    ],
  ]);
  isQuiet([
    [
      'while ($c) $b',
      'for (; $c; ) $b',
      'top: while (a) { break; continue top; }',
      'top: for (; a; ) { break; continue top; }',
    ],
  ]);
});
