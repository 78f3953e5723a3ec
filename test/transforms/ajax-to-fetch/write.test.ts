// The code that a call becomes: its shape, its layout and its comments.
import { fixturePair } from '../../support/fixtures';
import { lines, Project } from '../../support/project';

const HANDLERS =
  'function show(data) { draw(data); } function warn(xhr) { draw(xhr.status); } function unlock() {}';

const SHAPES: [before: string, after: string][] = [
  ['$.ajax({ url }).done(show).fail(warn);', 'apiFetch(url).then(show, warn);'],
  [
    '$.get(url).fail(warn).done(show).always(unlock);',
    'apiFetch(url).then(show, warn).finally(unlock);',
  ],
  ['$.get(url).always(unlock);', 'apiFetch(url).catch(ignoreFailure).finally(unlock);'],
  ['$.get(url).then(show).fail(warn);', 'apiFetch(url).then(show).catch(warn);'],
  ['$.get(url, show.bind(this));', 'apiFetch(url).then(show.bind(this), ignoreFailure);'],
  [
    '$.get(url, (data, status, xhr) => draw(data));',
    'apiFetch(url).then((data) => draw(data), ignoreFailure);',
  ],
  ['$.post(url, data);', 'apiFetch(url, { method: "POST", data }).catch(ignoreFailure);'],
  [
    '$.get(url, {}, elsewhere);',
    'apiFetch(url, { data: {}, allArguments: true }).then(elsewhere);',
  ],
  [
    '$.get(url).done(show).done(unlock);',
    'apiFetch(url, { allArguments: true }).done(show).done(unlock);',
  ],
  [
    '$.ajax({ url, type: "post", data: form, processData: false, contentType: false, cache: false, error: warn });',
    'apiFetch(url, { method: "POST", body: form }).catch(warn);',
  ],
  [
    '$.ajax({ url, xhrFields: { withCredentials: true }, error: warn });',
    'apiFetch(url, { credentials: "include" }).catch(warn);',
  ],
  [
    '$.ajax({ url, xhrFields: { withCredentials: false }, error: warn });',
    'apiFetch(url).catch(warn);',
  ],
  [
    '$.ajax({ url, xhrFields: { withCredentials: a || b }, error: warn });',
    'apiFetch(url, { credentials: a || b ? "include" : "same-origin" }).catch(warn);',
  ],
  [...fixturePair('ajax-to-fetch/data-over-lines.js')],
  [...fixturePair('ajax-to-fetch/url-over-lines.js')],
  [...fixturePair('ajax-to-fetch/comments-on-settings.js')],
];

const migrate = (project: Project) =>
  project.run(['run', 'ajax-to-fetch', '--write', '--option', 'shared=http.js']);

describe('shapes', () => {
  const project = new Project(
    Object.fromEntries(SHAPES.map(([code], index) => [`${index}.js`, lines(code, HANDLERS)])),
  );
  beforeAll(() => void migrate(project));

  test.each(SHAPES.map(([before, after], index) => ({ before, after, index })))(
    '$before',
    ({ after, index }) => {
      expect(project.read(`${index}.js`)).toBe(lines(after, HANDLERS));
    },
  );
});

test('handlers keep their lines, no comment is lost, and the helper takes the style of the file', () => {
  const handler = ['function (data) {', '\t\t// inside', '\t\tshow(`a\n  b`)', '\t}'].join('\r\n');
  const source = [
    '$.ajax({',
    "\turl: '/a', // where",
    '\t// on success',
    `\tsuccess: ${handler},`,
    '\t/* why */ cache: true',
    '})',
    '// between',
    '.fail(function () {})',
    '',
  ];
  const project = new Project({ 'a.js': source.join('\r\n') });
  project.run(['run', 'ajax-to-fetch', '--write']);
  const written = project.read('a.js');
  for (const text of [handler, '// where', '// on success', '/* why */', '// between']) {
    expect(written.split(text)).toHaveLength(2);
  }
  expect(written).toContain('\t// on success\r\n\t.then(function');
  expect(written).toContain('\t// between\r\n\tfunction () {})');
  const helper = written.slice(written.indexOf('// Sends'));
  expect(helper).toContain('\r\n\tconst headers = {}\r\n');
  expect(helper).not.toMatch(/"|[^\r]\n/);
});

test('a setting that jQuery ignores is dropped with a warning', () => {
  const project = new Project({
    'a.js': lines('$.ajax({', '  url,', '  datatype: "json",', '});'),
  });
  expect(migrate(project).stderr).toMatch(
    /^a\.js:3:3: warning: jQuery ignores the setting datatype/,
  );
  expect(project.read('a.js')).toBe('apiFetch(url).catch(ignoreFailure);\n');
});

test('--strict leaves a call that would get a warning, and converts the others', () => {
  const project = new Project({
    'a.js': 'import $ from "jquery";\n$.ajax({ url: u, datatype: "json" });\n$.get("/b");\n',
  });
  const { stderr } = project.run(['run', 'ajax-to-fetch', '.', '--strict', '--write']);
  expect(stderr).toMatch(/^a\.js:2:1: .*ignores the setting datatype.*Without --strict/);
  expect(project.read('a.js')).toMatch(
    /\$\.ajax\(\{ url: u, datatype: "json" \}\);\napiFetch\("\/b"\)/,
  );
});
