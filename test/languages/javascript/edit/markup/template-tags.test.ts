import { rewritten } from '../../../../support/library';

const page = (code: string) => `<p>save(0)</p>\n<script>\n${code}\n</script>\n`;

describe('rewrite', () => {
  const inErb = (query: string, template: string | undefined, code: string, options: object = {}) =>
    rewritten(query, template, page(code), { filename: 'a.erb', ...options });

  test.each([
    [
      'save($a, $b)',
      'put($a, { b: $b })',
      'save(<%= a %>, "é<%= b %>");',
      'put(<%= a %>, { b: "é<%= b %>" });',
    ],
    [
      'save($a)',
      'put($a)',
      '<% if a %>save(1);<% else %>save(2)<% end %>',
      '<% if a %>put(1);<% else %>put(2)<% end %>',
    ],
    [
      'save($a)',
      'put($a)',
      'save(() => { <%# note %> f(); });',
      'put(() => { <%# note %> f(); });',
    ],
    [
      'save($a);',
      'if (b) {\n  put($a);\n}',
      'save(<%= f(\n1) %>);',
      'if (b) {\n  put(<%= f(\n1) %>);\n}',
    ],
    [
      '(call (:replace save "put"))',
      undefined,
      'save([<% a.each do %>1,<% end %>]);',
      'put([<% a.each do %>1,<% end %>]);',
    ],
  ])('%s becomes %s in %s', (query, template, before, after) => {
    expect(inErb(query, template, before)).toMatchObject({ code: page(after), refused: [] });
  });

  test.each([
    ['save($a, $b)', 'put($a)', 'save(1, <%= b %>);', '`<%= b %>` would be dropped'],
    ['save($a)', 'put($a, $a)', 'save(<%= a %>);', '`<%= a %>` would be repeated'],
    ['save($a, $b)', 'put($b, $a)', 'save(<%= a %>, <%= b %>);', 'would change places'],
    ['save($a)', 'put($a)', 'save(() => { <% if a %>f();<% end %> });', 'control tag `<% if a %>`'],
    ['save($a)', 'put($a)', 'save("<% if a %>b<% end %>");', 'control tag `<% if a %>`'],
    ['save($a)', 'put($a)', 'save({ <%= more %> a: 1 });', 'prints code'],
    [
      'save($a)',
      '$a + 1',
      'x = 2 * <% if a %>1<% else %>save(1)<% end %>;',
      '`<% else %>` chooses',
    ],
    [
      '(call save (str $a))',
      'put("$<a|upper>")',
      'save("<%= a %>");',
      'would be dropped or changed',
    ],
    [
      '(call save (str $a))',
      'put(`$a`)',
      'save("<%= a %>");',
      'from double quotes to a template literal',
    ],
    ['save($a)', 'put("<% a %>")', 'save(1);', 'would read `<% a %>` as a tag'],
  ])('%s to %s is refused in %s', (query, template, code, reason) => {
    const refused = [{ message: expect.stringContaining(reason) }];
    expect(inErb(query, template, code)).toMatchObject({ code: page(code), refused });
  });

  test.each([
    ['$a.trim()', 'would read `@a.trim()` as a tag'],
    ['put("me@example", $a, "@b")', 'would read `@b` as a tag'],
  ])('%s is refused where Razor would read other tags', (template, reason) => {
    const { refused } = rewritten('save($a)', template, page('save(@a);'), {
      filename: 'a.cshtml',
    });
    expect(refused).toMatchObject([{ message: expect.stringContaining(reason) }]);
  });

  test('new text that only mentions an import is made after a control tag', () => {
    const { code } = inErb('save($a)', 'put("/import", $a)', '<% if a %>save(1);<% end %>');
    expect(code).toBe(page('<% if a %>put("/import", 1);<% end %>'));
  });

  test('only the guilty one of nested matches is refused', () => {
    const { code, refused } = inErb(
      'save($a)',
      'put($a)',
      'save(() => { <% if a %>save(1);<% end %> }); save(2);',
    );
    expect(code).toBe(page('save(() => { <% if a %>put(1);<% end %> }); put(2);'));
    expect(refused).toHaveLength(1);
  });

  test('an import is not put where the server may leave it out', () => {
    const source = '<script type="module"><% if a %>\nf();\n<% end %>\nsave(1);</script>';
    const result = rewritten('save($a)', 'put($a)', source, {
      filename: 'a.erb',
      imports: ['import put from "m"'],
    });
    expect(result).toMatchObject({
      code: source,
      refused: [{ message: expect.stringContaining('may not run') }],
    });
  });
});
