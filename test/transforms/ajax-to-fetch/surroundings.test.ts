// Hooks and calls outside the given scripts: in packages and in server templates.
import { fixtureInput } from '../../support/fixtures';
import { observe } from '../../support/observe';
import { lines, Project } from '../../support/project';

const RUN = ['run', 'ajax-to-fetch'];
const CALL = '$.get("/a");\n';
const placesIn = (output: string) => output.match(/^[\w./]+:\d+/gm) ?? [];

test('a hook anywhere in the working directory stops a run on other paths', () => {
  const hooks = {
    Gemfile: "gem 'jquery-rails', '~> 4.0'",
    'src/main.js': 'import Rails from "@rails/ujs";',
    'src/manifest.js': '//= require jquery_ujs',
    'src/vendor.js': '$.ajaxPrefilter(function (o, p, xhr) { rails.CSRFProtection(xhr); });',
    'views/a.html': '<script>$.ajaxSetup({ headers: { T: {{ token }} } });</script>',
    'views/b.php': '<?php echo "<script>$(document).ajaxError(warn);</script>"; ?>',
    'views/c.html.erb': '<%= javascript_include_tag "jquery", "rails-ujs" %>',
    'views/d.twig': '<script>$(document).on("ajaxSend", sign {% if a %}) ){% endif %}</script>',
    'views/e.js.erb': '$.ajaxSettings.traditional = <%= flat %>;',
    'web/package.json': '{ "devDependencies": { "jquery-ujs": "1" } }',
  };
  const { code, stdout, stderr } = new Project({ 'src/a.js': CALL, ...hooks }).run([...RUN, 'src']);
  expect(placesIn(stderr).sort()).toEqual(Object.keys(hooks).map((file) => `${file}:1`));
  expect([code, stdout]).toEqual([2, '']);
});

test('the same words elsewhere are no hook', () => {
  const { code, stderr } = new Project({
    'src/a.js': CALL,
    Gemfile: '# gem "jquery-rails"\n',
    'package.json': '{ "keywords": ["rails-ujs"], "dependencies": { "rails-ujs-types": "1" } }',
    'Api.php': '<?php function ajaxError() { $this->ajaxSuccess($get); } // $.ajax',
    'docs.html':
      '<pre><code>$.ajaxSetup({}); $.get("/a");</code></pre> <!-- <script>$.ajaxSetup({})</script> -->',
    'page.erb':
      '<script>// $.ajaxSetup({})\n<%# $.post("/a") %>var flat = $.ajaxSettings.traditional;</script>',
  }).run([...RUN, 'src']);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/1 site converted, 0 left/)]);
});

const TEMPLATES = {
  'a.js': CALL,
  'page.html': lines('<script>', '$.get("/a", { id: {{ id }} }, show);', '</script>'),
  'view.php': fixtureInput('ajax-to-fetch/control-tags.php'),
};

test('calls in templates that are not named are listed once, over all shards and in JSON', () => {
  const project = new Project(TEMPLATES);
  const places = ['page.html:2', 'view.php:3', 'view.php:4', 'view.php:5', 'view.php:8'];
  const shards = ['1/2', '2/2'].map((shard) => project.run([...RUN, '--shard', shard]).stderr);
  expect(shards.flatMap(placesIn).sort()).toEqual(places);
  const { stdout, stderr } = project.run([...RUN, '--write', '--format', 'json']);
  expect(JSON.parse(stdout).files).toMatchObject([
    { file: 'a.js' },
    { warnings: [{}] },
    { warnings: [{}, {}, {}, {}] },
  ]);
  expect(stderr).toMatch(/1 site converted, 5 left/);
  expect([project.read('page.html'), project.read('view.php')]).toEqual([
    TEMPLATES['page.html'],
    TEMPLATES['view.php'],
  ]);
});

test('a template that is named is converted where its tags are kept, with the copy outside its control tags', () => {
  const project = new Project(TEMPLATES);
  const { stderr } = project.run([...RUN, '*.php', '*.html', '--write']);
  expect(placesIn(stderr).sort()).toEqual(['view.php:4', 'view.php:5', 'view.php:8']);
  expect(project.read('page.html')).toContain('apiFetch("/a", { data: { id: {{ id }} }');
  const view = project.read('view.php');
  expect(view).toContain(
    'data: { id: <?= $id ?> }, allArguments: true }).then(function (data, status) { <?= $code ?>; })',
  );
  expect(view).toMatch(/^<script>\nvar apiFetch = [^]*endif; \?>\n\n\/\/ Sends [^]*\}\n<\/script>/);
});

test('a JavaScript reply runs only where there are .js.erb views, and only from this origin', async () => {
  const script =
    '$.get("/script", function () { $.get(OTHER + "/script", function () { end(); }); });';
  const logsWith = async (files: Record<string, string>) => {
    const project = new Project({ 'a.js': script, ...files });
    project.run([...RUN, '--write']);
    return (await observe(project.read('a.js'), 'fetch')).filter(
      (entry) => typeof entry === 'string',
    );
  };
  expect(await logsWith({ 'views/create.js.erb': 'show();' })).toEqual(['["the reply ran"]']);
  expect(await logsWith({})).toEqual([]);
});
