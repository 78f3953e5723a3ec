// Each script must do under fetch, once converted, just what it does under real jQuery.
import { observe } from '../../support/observe';
import { Project } from '../../support/project';

const SHOW = `function show() { log.apply(null, [].map.call(arguments, function (value) {
  return value === undefined ? "undefined" : value && value.name ? value.name : value; })); }`;
/** Makes the requests one after another, and logs all that their handlers are given. */
const each = (...calls: string[]) =>
  calls.reduceRight(
    (next, call) => `${call}.done(show).fail(show).always(function () {\n${next}\n});`,
    'end();',
  );

const CASES: Record<string, string> = {
  'call forms: ajax': each(
    '$.ajax({ url: "/json" })',
    '$.ajax("/json")',
    '$.ajax("/json", { type: "post" })',
    '$.ajax({ data: { on: "page" } })',
    'jQuery.ajax({ url: "/json", type: "POST", method: "patch", data: { a: 1 } })',
  ),
  'call forms: shorthands': each(
    '$.get("/text", show, "json")',
    '$.get("/json", { a: 1 }, show, "text")',
    '$.post("/json", null, show)',
    '$.post("/json", function (data) { log(data); })',
    '$.getJSON("/text", "a=1", show)',
    '$.post({ url: "/json", data: { a: 1 }, success: show })',
    '$.get({ url: "/json", type: "PUT" })',
    '$.getJSON({ url: "/text" })',
  ),
  'call forms: an argument that is data in one call and a callback in another': `
    function send(what, next) { $.post("/json", what).always(next); }
    send({ a: 1 }, function () { send(show, end); });`,
  'call forms: a callback that may be data is not encoded': `
    function debounced(f) { var g = function (x) { f(x); }; g.cancel = function () { log("cancelled"); }; return g; }
    var refresh = debounced(show);
    ${each('$.get("/json", refresh)', '$.post("/json", refresh)')}`,
  'call forms: a wrapper whose caller leaves out the data': `
    function load(url, data, next) { $.getJSON(url, data, next); }
    window["lo" + "ad"]("/json", { a: 1 }, function () { window["lo" + "ad"]("/json", end); });`,
  'call forms: arguments that only start as null or as a string': `
    const state = { filter: null, saved: null, body: "{}", set(value) { this.filter = this.body = value; } };
    var filters = null;
    state.set({ q: 1 }); Object.assign(state, { saved: show }); window["fil" + "ters"] = { r: 2 };
    ${each(
      '$.get("/json", state.filter, show)',
      '$.get("/json", filters, show)',
      '$.post("/json", { a: 1 }, state.saved)',
      '$.ajax({ url: "/json", type: "POST", contentType: "text/plain", data: state.body })',
    )}`,
  'call forms: a method that is known only at run time': `
    function send(method, next) { $.ajax({ url: "/json", type: method, data: { a: 1 } }).done(show).always(next); }
    send("patch", function () { send("get", function () { send("HEAD", function () { send(undefined, end); }); }); });`,
  'call forms: a choice of methods': each(
    '$.ajax({ url: "/json", type: window.id ? "PUT" : "POST", data: { a: 1 } })',
  ),
  'call forms: methods and shorthands in the settings': `
    var url = "/json", data = { a: 1 };
    $.ajax({ url, data, success(value, status) { log(value, status); }, async complete() { end(); } });`,
  'call forms: a URL that turns out to be missing': `var form = {}; ${each('$.ajax({ url: form.action, type: "POST" })')}`,
  'data: brackets, null and undefined': `
    function Point() { this.x = undefined; }
    var data = { s: "a b+é", n: null, u: undefined, l: [1, undefined, [2], { k: 3 }, null, undefined], "m[]": [1, [2]],
      o: { x: { y: 1, z: undefined } }, e: [], f: function () { return 4; }, d: new Date(0), p: new Point(), b: false };
    ${each('$.get("/json?x=1#part", data, null)', '$.ajax({ url: "/json", type: "DELETE", data: data })')}`,
  'data: traditional, lists of fields, strings': each(
    '$.ajax({ url: "/json", traditional: true, data: { a: [1, 2], o: { x: 1 } } })',
    '$.ajax({ url: "/json", type: "POST", traditional: true, data: { a: ["x y", 2] } })',
    '$.post("/json", [{ name: "a b", value: 1 }, { name: "c" }])',
    '$.post("/json", "a=b%20c")',
    '$.ajax({ url: "/json#x?y", type: "HEAD", data: { a: 1 } })',
  ),
  'data: objects that are not plain': `document.body.dataset.id = 7;
    ${each('$.post("/json", { attrs: document.body.dataset, "": { x: 1 } })', '$.post("/json", new Map([["a", 1]]))')}`,
  'data: none is sent where it is empty': each(
    '$.post("/json", {})',
    '$.post("/json", "")',
    '$.get("/json", {})',
  ),
  'data: a JSON content type does not stringify': each(
    '$.ajax({ url: "/json", type: "POST", contentType: "application/json", data: { a: "b c" } })',
    '$.ajax({ url: "/json", type: "POST", headers: { "content-type": "application/json" }, data: \'"%20"\' })',
  ),
  'data: a method that is named like one that gives a string': `var model = { serialize: function () { return { a: 1 }; } };
    ${each('$.ajax({ url: "/json", type: "PUT", contentType: "application/json", data: model.serialize() })')}`,
  'data: FormData': `var form = new FormData(); form.append("a", "1");
    ${each('$.ajax({ url: "/json", type: "POST", data: form, processData: false, contentType: false })')}`,
  'headers: Accept follows dataType': each(
    ...['JSON', 'text', 'html'].map((type) => `$.ajax({ url: "/text", dataType: "${type}" })`),
  ),
  'headers: those given win': `var own = { accept: "a/b", "X-Token": 5, "X-Requested-With": "me" }, none;
    ${each(
      '$.ajax({ url: "/json", dataType: "json", headers: own })',
      '$.ajax({ url: "/json", dataType: "json", headers: { "X-Token": none } })',
      '$.ajax({ url: "/json", type: "POST", data: "a", contentType: "a/b", headers: { "Content-Type": "c/d" } })',
      '$.ajax({ url: "/json", contentType: "application/json" })',
    )}`,
  'headers: X-Requested-With stays on this origin': each(
    '$.getJSON(OTHER + "/json")',
    '$.getJSON(location.origin + "/json")',
    '$.get("/" + OTHER.slice(6) + "/json")',
  ),
  'settings: cache': each(
    '$.ajax({ url: "/json?_=1&b=2#c", cache: false, data: { a: 1 } })',
    '$.ajax({ url: "/json", cache: false })',
    '$.ajax({ url: "/json", cache: "false" })',
    '$.ajax({ url: "/json", cache: false, type: "POST" })',
  ),
  'settings: a timeout of 0 is none': `var none = 0;
    ${each('$.ajax({ url: "/json", timeout: 0 })', '$.ajax({ url: "/json", timeout: none })')}`,
  'settings: context': `
    $.ajax({ url: "/json", context: { n: 1 }, success: function () { log(this.n); }, complete: function () { log(this.n); } })
      .done(function () { log(this.n); }).then(function () { log(this.n); end(); });`,
  'response: the content type decides': each(
    ...['problem', 'text', 'html', 'latin', 'marked', 'wide'].map((name) => `$.get("/${name}")`),
  ),
  'response: XML': `$.get("/xml", function (data) { log(data.querySelector("b").textContent);
    $.get("/badxml").fail(function (xhr, status) { log(status, xhr.status); end(); }); });`,
  'response: no content': each(
    '$.get("/empty")',
    '$.getJSON("/unchanged")',
    '$.ajax("/json", { type: "HEAD" })',
  ),
  'response: bad JSON': each('$.get("/garbled")', '$.get("/blank")', '$.getJSON("/html")'),
  'response: failures': each('$.get("/missing")', '$.getJSON("/broken")', '$.get("/cut")'),
  'handlers: their order, and the xhr': `
    $.ajax({ url: "/json", complete: function (xhr, status) { log(xhr.getResponseHeader("X-COUNT"), status); end(); },
      error: function () { log("wrong"); }, success: [show, function () { log(2); }] })
      .always(show).done(function () { return 5; }, show);`,
  'handlers: all the headers': `
    $.get("/missing").fail(function (xhr) { log(xhr.getAllResponseHeaders().match(/^(content-type|x-count): .*\\r\\n/gm));
      $.get("/cut").fail(function (xhr) { log(xhr.getAllResponseHeaders()); end(); }); });`,
  'handlers: fail does not recover': `
    $.get("/missing").fail(function () { return 1; }).done(show).fail(show).then(show, function (xhr, status, error) {
      log(xhr.status, status, error); return 7; }).done(show).always(end);`,
  'handlers: a throw in success is uncaught, and reaches no other handler': `
    $.get("/json").done(function () { setTimeout(end, 50); throw new Error("bug"); }).fail(show).always(show);`,
  'handlers: then passes values on, and catch recovers': `
    $.get("/json").then(function (data) { return data.a; }).then(function (a) { log(a); throw "no"; })
      .catch(function (reason) { log(reason); return $.get("/text"); }).then(function (text) { log(text); end(); });`,
  'handlers: then with all three values': `
    $.get("/json").then(show).then(function () { throw "no"; }).fail(show).catch(show).always(end);`,
  'handlers: a request that then returns hands on all three values': `
    $.get("/json").then(function () { return $.get("/text"); }).done(show)
      .then(() => $.get("/missing").then(function (data) { return data; })).fail(show).always(end);`,
  'handlers: a failure that nothing handles is quiet': `
    $.get("/missing").always(function () { setTimeout(end, 50); }).then(function (data) { log(data); });`,
  'handlers: await': `(async function () {
    log(await $.getJSON("/text").done(show), await Promise.all([$.get("/json")]), await $.get("/json").then(show));
    try { await $.get("/missing"); } catch (xhr) { log(xhr); }
    end(); })();`,
  'a name that the helper has too':
    'var ignoreFailure = 1; $.get("/json", function () { log(ignoreFailure); end(); });',
  'plain: success, error and complete': `
    function send(url, next) {
      $.ajax({ url: url, complete: function () { next(); }, error: function (xhr, unused) { log(xhr.status, xhr.responseJSON); },
        success: function (data, unused) { log(data); } });
    }
    send("/json", function () { send("/missing", function () { send("/cut", function () { send("/garbled", end); }); }); });`,
  'plain: a throw in success never reaches the error handler': `
    $.ajax({ url: "/json", success: function () { setTimeout(end, 50); throw new Error("bug"); }, error: function () { log("wrong"); } });`,
  'plain: failures with no handler are quiet': `
    $.get("/missing").always(function () { $.get("/missing", function () { log("wrong"); }).always(function () {
      $.get("/missing").then(function () { log("wrong"); }, null).always(function () { end(); }); }); });`,
  'plain: JSON bodies': each(
    '$.ajax({ url: "/json", type: "POST", contentType: "application/json", data: JSON.stringify({ a: "b c" }) })',
    '$.ajax({ url: "/json", type: "POST", contentType: "application/json; charset=utf-8", data: JSON.stringify([]) })',
    '$.ajax({ url: "/json", type: "POST", contentType: "application/json", data: JSON.stringify(undefined) })',
    '$.ajax({ url: "/json", contentType: "application/json", data: JSON.stringify(1) })',
    '$.ajax({ url: "/json", type: "POST", processData: false, data: "a%20b" })',
  ),
  'handlers: complete does not wait for a promise that success returns': `
    function never() { return window["Pro" + "mise"].race([]); }
    $.ajax({ url: "/json", success: function () { return never(); }, complete: function () {
      $.ajax({ url: "/json", success: async function () { await never(); }, complete: function () { log("done"); end(); } }); } });`,
  'handlers: a failing request that success returns is quiet': `
    var library = { post: function () { setTimeout(end, 50); return { then: function (ok, fail) { fail(); } }; } };
    $.get("/json", function () { return library.post(); });`,
  'handlers: one from another script gets every argument': `
    window["sh" + "own"] = show; $.get("/json", shown).always(function () { $.get("/missing").fail(shown).always(end); });`,
  'handlers: data with a then of its own is only data': `
    $.get("/json").then(function (data, status) { return { then: status }; }).done(show).always(end);`,
  'results: returned to callers in sight, whose failures stay quiet': `(function () {
    function load(name) { return $.get("/" + name); }
    (async function () {
      log(await load("json")); try { await load("missing"); } catch (xhr) { log(xhr.status); }
      load("missing").then(function () { log("wrong"); }).catch(function () { load("missing"); setTimeout(end, 300); });
    })(); })();`,
  'settings: one that jQuery ignores': each(
    '$.ajax({ url: "/text", datatype: "json", failure: function () {} })',
  ),
};

const TIMEOUT = `var limit = 30; ${each('$.ajax({ url: "/never", timeout: 30 })', '$.ajax({ url: "/never", timeout: limit })')}`;
const ABORT = `(function () {
  var pending = $.get("/never", show).fail(function (xhr, status, why) { log(xhr.status, status, why); second(); });
  function second() { var last = $.ajax({ url: "/never", timeout: 9000, error: show, complete: end }); last.abort(); }
  if (pending) pending.abort(); })();`;
/** The request may end before the server has it, so only what the handlers log is compared. */
const CUT_SHORT = { 'settings: timeout': TIMEOUT, 'results: stored only to be aborted': ABORT };
const scripts = Object.entries({ ...CASES, ...CUT_SHORT }).map(([name, code], index) => ({
  name,
  file: `${index}.js`,
  code: `${code}\n${SHOW}\n`,
}));
const project = new Project(Object.fromEntries(scripts.map(({ file, code }) => [file, code])));

test('every site is converted', () => {
  expect(project.run(['run', 'ajax-to-fetch', '--write']).stderr).toMatch(
    / sites converted, 0 left\.\n$/,
  );
});

test.each(scripts.filter(({ name }) => name in CASES))('$name', async ({ file, code }) => {
  const before = await observe(code, 'jQuery');
  expect(before).not.toEqual([]);
  expect(await observe(project.read(file), 'fetch')).toEqual(before);
});

test.each(scripts.filter(({ name }) => name in CUT_SHORT))('$name', async ({ file, code }) => {
  const logged = async (script: string, client: 'jQuery' | 'fetch') =>
    (await observe(script, client)).filter((entry) => typeof entry === 'string');
  const before = await logged(code, 'jQuery');
  expect(before).toHaveLength(2);
  expect(await logged(project.read(file), 'fetch')).toEqual(before);
});
