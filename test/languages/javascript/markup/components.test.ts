import { moduleKindOf } from '../../../../src';
import { selected } from '../../../support/library';

const SCRIPT = '<script>ping(1)</script>';
const HIDDEN = '<script>ping(0)</script>';

describe.each([
  [
    'A.vue',
    [
      `<template>{{ '${HIDDEN}' }}</template>`,
      `<template>{{ '<!--' }}{{ a <title }}</template>`,
      `<template><a b="${HIDDEN}" @c='d > e' /></template>`,
      `<template><template v-if="a"><br></template><!-- ${HIDDEN} --></template>`,
      `<template><Script>ping(0)</Script><Textarea><b /></Textarea></template>`,
      `<template><textarea>${HIDDEN}</textarea><textarea /></template>`,
      `<template><p v-pre>{{</p></template><docs>}}</docs>`,
      `<template lang="pug">\np <!-- {{ <textarea>\n</template>`,
      `<i18n>{ "a": "Use a <textarea>" }</i18n>`,
      `<docs>${HIDDEN}</docs>`,
      `<style>a::after { content: "${HIDDEN}" }</style>`,
      '<script src="a.js" /><template src="a.html" />',
      '<script lang="coffee">ping(0)</script>',
      '<script setup lang="ts" generic="T extends A<B>">let a: T</script>',
    ],
  ],
  [
    'A.svelte',
    [
      `<code>{'${HIDDEN}'}</code>`,
      `{@html \`${HIDDEN}\${{ a: \`}\` }.a}${HIDDEN}\`}`,
      '{#if shown <title.length}a{:else if /["}]/.test(a)}b{/if}',
      `{a / 2}{b /* } ${HIDDEN} */}{c // it's }\n}{d++ / 2}`,
      '<textarea oninput={() => save()} />',
      `<textarea>{'</textarea>'}${HIDDEN}</textarea>`,
      `<a b="{c ? "<!--" : '>'}" {...{ d: '${HIDDEN}' }} e=f{g > 1}>it's</a>`,
      "<a // it's\n b /* > <textarea> */>c</a>",
      '<Script>ping(0)</Script><Style><b /></Style>',
      `<!-- ${HIDDEN} { -->`,
      `<style>a::after { content: "${HIDDEN}" }</style>`,
      '<script module lang="ts" generics="T extends { a: A<B> }">let a: T</script>',
    ],
  ],
])('%s', (filename, markups) => {
  test.each(markups)('%s holds no call, and hides none', (markup) => {
    for (const source of [`${markup}\n${SCRIPT}`, `${SCRIPT}\n${markup}`]) {
      expect(selected('(call ping)', source, filename)).toEqual(['ping(1)']);
    }
  });
});

test.each([
  ['A.vue', `<template><div>${SCRIPT}</div></template>`],
  ['A.svelte', `<svelte:head>${SCRIPT}</svelte:head>`],
  ['A.svelte', `{#if a}${SCRIPT}{/if}`],
])('a script element in the markup of %s counts, as a classic script: %s', (filename, source) => {
  expect(selected('(call ping)', source, filename)).toEqual(['ping(1)']);
  expect(moduleKindOf(source, { filename }).system).toBe('classic');
});
