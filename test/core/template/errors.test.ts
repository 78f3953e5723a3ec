import { rewritten } from '../../support/library';

describe('errors in a template', () =>
  test.each([
    [
      '(call f $doc)',
      'g($dco)',
      /^template:1:3: the query does not capture \$dco\. Did you mean \$doc\?/,
    ],
    ['(call f $a)', '$<a|uper>', /unknown filter uper\. Did you mean upper\?/],
    ['(call f $a)', '$<a|replace "x">', /is written \$<name\|replace \/pattern\/ "text">/],
    ['(call f $a)', 'g($a', /does not parse: it ends too early/],
    ['(call f $a)', 'g($a $a)', /^template:1:6: the template does not parse/],
    ['(call f $a)', '$<if a>g()', /never closed/],
    ['(call f $a)', '$<end>', /closes nothing/],
    ['(call /(a)/ /(b)/)', 'g($1)', /two places/],
    ['(call f (:not $a))', 'g($a)', /does not capture/],
    ['(call (:replace f "g($x)"))', undefined, /^query:1:22: /],
    ['(call (:replace f "g"))', 'h', /Use one or the other/],
    ['(call f)', undefined, /nothing to replace with/],
  ])('%s with %s', (query, template, message) => {
    expect(() => rewritten(query, template, '')).toThrow(message);
  }));
