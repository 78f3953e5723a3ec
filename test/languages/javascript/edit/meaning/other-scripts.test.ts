import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const vue = { filename: 'a.vue' };

describe('the scripts of a component', () => {
  const component = (first: string, second: string, markup = '') =>
    `<script>\n${first}\n</script>\n<script setup>\n${second}\n</script>${markup}`;
  const kit = { ...vue, imports: ['import { get } from "kit"'] };
  isRefused([
    ['(var a)', '', component('const a = 1;', 'use(a);'), /another script/, vue],
    ['ajax($u)', 'fetch($u)', component('const fetch = 1;', 'ajax(u);'), /shadowed/, vue],
    ['ajax($u)', 'get($u)', component('const get = 1;', 'ajax(u);'), /other script/, kit],
  ]);
  warns([
    ['(var a)', '', component('', 'const a = 1;', '<template>{{ a }}</template>'), /markup/, vue],
  ]);
  isQuiet([
    [
      '(id a)',
      'b',
      component('const a = 1;', 'use(a);'),
      component('const b = 1;', 'use(b);'),
      vue,
    ],
    [
      'ajax($u)',
      'get($u)',
      component('ajax(1);', 'ajax(2);'),
      component('import { get } from "kit";\nget(1);', 'get(2);'),
      kit,
    ],
  ]);
});

const TO_CONST = ['var $v = $e;', 'const $v = $e;'] as const;
const TO_LET = ['var $v = $e;', 'let $v = $e;'] as const;
const TO_ARROW = ['function $f($$$p) { $$$b }', 'const $f = ($$$p) => { $$$b };'] as const;

describe('what the markup and the other scripts do with a variable', () => {
  const LET_TO_CONST = ['let $v = $e;', 'const $v = $e;'] as const;
  const svelte = { filename: 'a.svelte' };
  const html = { filename: 'a.html' };
  isRefused([
    [
      ...LET_TO_CONST,
      '<script>let n = 0;</script><a on:click={() => { n += 1; }} />',
      /markup assigns/,
      svelte,
    ],
    [
      ...LET_TO_CONST,
      '<script>let n = 0;</script><input bind:value={n} />',
      /markup assigns/,
      svelte,
    ],
    [
      ...LET_TO_CONST,
      '<script>let value = 0;</script><input bind:value />',
      /markup assigns/,
      svelte,
    ],
    [...LET_TO_CONST, '<script>export let n = 0;</script>', /parent assigns/, svelte],
    [
      ...LET_TO_CONST,
      '<script setup>let n = 0;</script><template><a @click="n++" /></template>',
      /markup/,
      vue,
    ],
    [...TO_CONST, '<script>var n = 0;</script><a onclick="--n"></a>', /markup assigns/, html],
    [
      ...TO_CONST,
      '<script>var n = 0;</script><script>[n] = pair;</script>',
      /another script/,
      html,
    ],
    [...TO_LET, '<script>var n = 0;</script><script>var n = 1;</script>', /declares `n` too/, html],
    [...TO_ARROW, '<script>function P() {}</script><script>new P();</script>', /constructor/, html],
  ]);
  warns([[...TO_LET, 'var n = 0; use(window.n);', /property of `window`/]]);
  const becomesConst = (source: string) =>
    [...LET_TO_CONST, source, source.replace('let', 'const')] as const;
  isQuiet([
    [
      ...becomesConst(
        '<script>let title = 1;</script><a title="x" on:click={() => (o.title = title == 1)} />',
      ),
      svelte,
    ],
    [
      ...becomesConst(
        '<script setup>let n = ref(0);</script><template><a @click="n++" /></template>',
      ),
      vue,
    ],
    [...becomesConst('<script>let n = 0;</script><a onclick="var n = 1"></a>'), html],
    [...TO_LET, 'var n = 0; window.n = n;', 'let n = 0; window.n = n;'],
  ]);
});
