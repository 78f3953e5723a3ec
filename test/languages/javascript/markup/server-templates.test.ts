import { find, isServerTemplate, templateTagsOf } from '../../../../src';
import { selected } from '../../../support/library';

test('a template is known by its name', () => {
  const names = ['a.php', 'a.html.erb', 'A.CSHTML', 'a.js.erb', 'a.html', 'a.js', 'php'];
  expect(names.filter(isServerTemplate)).toEqual(['a.php', 'a.html.erb', 'A.CSHTML', 'a.js.erb']);
});

// Each tag is marked with the first letters of its kind.
test.each([
  [
    'a.php',
    '<?xml v ?>ou«<?= "?>" ?>» ou«<?php echo $a; ?>» ou«<?php the_ID() ?>» ou«<? print $a // it\'s ?>»',
  ],
  [
    'a.php',
    'con«<?php if ($a): ?>» con«<?php } ?>» con«<?php $a = 1; echo $a ?>» com«<?php /* ?> */ ?>»',
  ],
  [
    'a.php',
    'con«<?php include("a") ?>» con«<?php $a = <<<E\nit\'s ?>\nE;\n?>» con«<?php $open = 1;»',
  ],
  [
    'a.blade.php',
    'ou«{{ $a }}» @{{ b }} ou«{!! $a !!}» com«{{-- a --}}» con«@if (f(")"))» ou«@json($a)» a@if.com',
  ],
  [
    'a.tpl',
    'ou«{$a|escape}» { b } {c:1} con«{if $a}» con«{/if}» con«{literal}»{$b}con«{/literal}» com«{* a *}»',
  ],
  ['a.erb', 'ou«<%= a %>» con«<%- if a -%>» com«<%# a %>» <%% b %> con«<%= form do |f| %>»'],
  ['a.ejs', 'ou«<%- a %>» con«<% if (a) { %>»'],
  ['a.aspx', 'ou«<%: a %>» ou«<%# Eval("a") %>» com«<%-- <% a %> --%>»'],
  [
    'a.jsp',
    'ou«${a["}"]}» \\${b} ou«<c:url value="${a}"/>» con«<c:if test="${a > 1}">» con«</c:if>» a?b<c:d;',
  ],
  [
    'a.twig',
    'ou«{{ f({a: {b: "}}"}}) }}» con«{% if a %}» com«{# a #}» con«{% raw %}»{{ b }}con«{% endraw %}»',
  ],
  [
    'a.html',
    'ou«{% url "a" %}» con«{% url "a" as b %}» con«{% cache 1 %}» con«{% endcache %}» {{ sendurl',
  ],
  [
    'a.hbs',
    'ou«{{{a}}}» con«{{#if a}}» con«{{else}}» con«{{/if}}» com«{{!-- }} --}}» \\{{b}} ou«{{a "}}"}}»',
  ],
  ['a.gohtml', 'ou«{{ .A }}» con«{{- range .B }}» com«{{/* a */}}»'],
  ['a.ftl', 'ou«${a}» con«<#if (a > 1)>» con«</#if>»'],
  [
    'a.cshtml',
    'ou«@Url.Action("a)", new { b })». ou«@a[0].B»; xou«@(a + 1)» me@a.com @@b com«@* a *@»',
  ],
  ['a.cshtml', 'con«@if (a < b) { <text>»f(ou«@a»); }con«</text> } else { @:»g();\ncon«}» h();'],
  [
    'a.cshtml',
    'con«@foreach (var a in new List<A>()) {» <p>it\'s ou«@a»</p> <br> con«}» con«@{ var s = "}"; }»',
  ],
  ['a.js', '<%= a %>'],
])('the tags of %s: %s', (path, marked) => {
  const text = marked.replace(/(ou|con|com)«|»/g, '');
  const marks = { output: 'ou', control: 'con', comment: 'com' };
  let remarked = text;
  for (const { start, end, kind } of templateTagsOf(path, text).reverse()) {
    remarked = `${remarked.slice(0, start)}${marks[kind]}«${text.slice(start, end)}»${remarked.slice(end)}`;
  }
  expect(remarked).toBe(marked);
});

const page = (code: string) => `<p>save(0)</p>\n<script>\n${code}\n</script>\n`;

describe('find', () => {
  test.each([
    ['a.php', 'save(<?= $id ?>, "<?php echo f("a"); ?>")'],
    ['a.erb', 'save(<%= raw @a.to_json %>, \'<%= t(\n"a") %>\')'],
    ['a.twig', 'save({{ id }}, [{% for a in b %}{{ a }}, {% endfor %}])'],
    ['a.twig', 'save({% if a %}1{% elif b %}2{% else %}3{% endif %}, { a: 1, {{ more }} b: 2 })'],
    ['a.php', 'save(<?php $a = 1; echo $a; ?> + 1, <?php if ($a) echo 1; else echo 2; ?> * 2)'],
    ['a.cshtml', 'save(@a, "@Url.Action("a")")'],
    ['a.html', 'save({{ id }}, "{{ url_for("a") }}")'],
  ])('shows the real text in %s: %s', (filename, call) => {
    const [match, ...others] = find(page(`${call};`), '(call save $a $b)', { filename });
    expect([match.text, match.start.line, others]).toEqual([call, 3, []]);
  });

  test('captures show the real text', () => {
    const [{ captures }] = find(page('save(<%= a %>, "<%= b %>");'), '(call save $a $b)', {
      filename: 'a.erb',
    });
    expect(captures).toMatchObject({ a: { text: '<%= a %>' }, b: { text: '"<%= b %>"' } });
  });

  test.each([
    [
      'a.php',
      '<?php echo "<script>save(0)</script>"; ?><script nonce="<?= $a->b ?>">save(1)</script>',
    ],
    ['a.erb', '<%= javascript_tag do %><% if a %>f();<% end %> save(1)<% end %> save(0)'],
    ['a.js.erb', '<%= setup %> save(1)'],
    ['a.cshtml', '@section S { @if (a) { <script>if (b) { save(1) }</script> } }'],
    [
      'a.hbs',
      '<script type="text/template">save(0)</script><script>{{! save(0) }}save(1)</script>',
    ],
  ])('reads only the scripts of %s: %s', (filename, source) => {
    expect(selected('(call save)', source, filename)).toEqual(['save(1)']);
  });

  test('a page that is JavaScript as it stands has no tags', () => {
    expect(selected('(str /name/)', page('save("{{ name }}");'), 'a.html')).toEqual([
      '"{{ name }}"',
    ]);
  });

  test('a script that no mask can mend is reported at its place', () => {
    const search = () => selected('(call save)', page('save(<%= a %>) );'), 'a.erb');
    expect(search).toThrow(/a\.erb:3:16[^]*/);
    expect(search).toThrow("with the template's tags masked");
  });
});
