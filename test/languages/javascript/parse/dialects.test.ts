import { selects } from '../../../support/selections';

describe('languages', () =>
  selects([
    ['(call f)', 'function g(u: ?string): void { f(u); }', ['f(u)']],
    ['(call f)', 'with (o) { f(010); }\nreturn;', ['f(010)']],
    ['(call f)', '@d class A { @e m(@g() p) { f(); } }', ['f()'], 'a.ts'],
    ['(call d)', '@d() export class A { m(@d() p) {} }', ['d()', 'd()'], 'a.ts'],
    ['(call f)', '<!-- old\nf()', ['f()']],
    ['(call f)', 'const n = <T>f()', ['f()'], 'A.MTS'],
    [
      '(call f)',
      '<template>{{ f(0) }}</template>\n<script lang="ts">f<T>(1)</script><script setup>f(2)</script>',
      ['f<T>(1)', 'f(2)'],
      'a.vue',
    ],
    [
      '(call f)',
      '<script context="module">f(1)</script>{#if a < b}<i/>{/if}<script>$: f(2)</script>',
      ['f(1)', 'f(2)'],
      'a.svelte',
    ],
    [
      '(call f)',
      '<!-- <script>f(0)</script> --><textarea><script>f(0)</script></textarea><script type="text/x">f(0)</script><SCRIPT type=module>f(1)</SCRIPT >',
      ['f(1)'],
      'a.html',
    ],
  ]));
