// Which calls are converted, which are left and why, and which are not jQuery's at all.
import { lines, Project } from '../../support/project';

const CONVERTED = [
  'jQuery.get("/a");',
  'window.$.post("/a");',
  '$["getJSON"]("/a");',
  'ajax({ url: "/a" });',
  'import jq from "jquery"; jq.get("/a");',
  'import * as jq from "jquery"; jq.get("/a");',
  'import { post as send } from "jquery"; send("/a");',
  'const { ajax: send } = require("jquery"); send("/a");',
  'const jq = jQuery.noConflict(); jq.get("/a");',
  '(function (w, q) { q.get("/a"); })(window, window.jQuery);',
  '(function ($) { $.get("/a"); }).call(this, jQuery);',
  'jQuery(function ($) { $.get("/a"); });',
  'define(["a", "jquery"], function (a, q) { q.get("/a"); });',
  'import { ajax } from "kit"; ajax("/a");',
  'import http from "./lib/http.js"; http.ajax("/a");',
  'ready && $.get(url);',
  'function f(body) { body.a = 1; $.post("/a", body); }',
  'function f(next) { if (cached) next(cached); else $.get("/a", next); }',
  'async function load() { return $.get("/a"); }',
  '$.ajax({ url: "/a", async: true, global: false, timeout: undefined });',
  '$.ajax({ url: "/a", dataType: "json", headers: {} });',
  '$.ajax({ data: JSON.stringify(a), url: $(form).attr("action"), type: "POST" });',
  'var $ = window.$ = require("jquery"); $.get("/a");',
  'var $ = jQuery = require("jquery"); $.get("/a");',
  'let jq; jq = require("jquery"); jq.get("/a");',
  'define(function (require) { var $ = require("jquery"); $.get("/a"); });',
  '(function ($) { $.get("/a"); })(this.jQuery);',
  '(function ($) { $.get("/a"); }).apply(this, [jQuery]);',
  '(function ($) { $ = $ || jQuery; $.get("/a"); })(jQuery);',
  '(function (factory) { factory(jQuery); })(function ($) { $.get("/a"); });',
  '(function (root, f) { if (typeof define === "function") define(["jquery"], f); else f(root.jQuery); })(this, function (q) { q.get("/a"); });',
  '$.post(form.action);',
  'var page = page || {}; $.get("/a", page, show);',
  '(function () { function get(u, data, next) { $.get(u, data, next); } get("/a", {}, show); })();',
  'const url = "/a?" + (all ? "all=1" : "q=" + q); $.getJSON(url, () => {});',
  'function fields() { return { a: 1 }; } $.ajax({ data: fields(), url: app.url });',
  'class A { constructor() { this.warn = this.warn.bind(this); } warn() { show(this.url); } go() { $.get(u).fail(this.warn); } }',
  'export default { methods: { warn() { this.notify(); }, go() { $.get(u).fail(this.warn); } } };',
  'async function f() { try { await $.get(u); } catch (xhr) { return xhr.status; } }',
  'function f(fetch) { $.get(u); }',
  '$.ajax(link.dataset.url);',
  '$.get("http://ann:secret@host/a");',
  'function f(formData) { $.post("/a", formData); }',
  '{ let x = null; function f() { x && x.abort(); x = $.get(u, () => { x = null; }); } }',
  '{ const f = () => $.get(u); const g = () => f(); g().then((data) => show(data)); }',
  'new Promise((resolve, reject) => { $.ajax({ url: u, success: resolve, error: reject }); });',
];

const NOT_JQUERY = [
  'function f($) { $.get("/a"); }',
  'const $ = cheerio.load(page); $.get("/a");',
  '(function ($) { $.get("/a"); })(Zepto);',
  '(function (factory) { factory(Zepto); })(function ($) { $.get("/a"); });',
  'const row = $(".a"); row.get(0);',
  'import { ajax } from "rxjs/ajax"; ajax("/a");',
  'import { ajax } from "other"; ajax("/a");',
  'function ajax() {} ajax("/a");',
  '$(".a").get(0); cache.get("a");',
  '$.get("/a"); // syngmod-ignore',
];

const LEFT: [code: string, reason: RegExp][] = [
  ['$.ajax({ url: u, async: false });', /synchronous/],
  ['$.ajax({ url: u, async: mode });', /synchronous/],
  ['$.ajax({ url: u, dataType: "jsonp" });', /JSONP/],
  ['$.getJSON(host + "/a?callback=?", show);', /JSONP/],
  ['var u = "/a"; u += "?cb=?"; $.getJSON(u, show);', /JSONP/],
  ['$.get(u, show, "script");', /runs the response/],
  ['$.ajax({ url: u, dataType: type });', /dataType is known only/],
  ['$.ajax({ url: u, xhr: make });', /custom xhr/],
  ['$.ajax({ url: u, beforeSend: sign });', /beforeSend/],
  ['$.ajax({ url: u, dataFilter: clean });', /setting dataFilter/],
  ['$.ajax({ url: u, xhrFields: { responseType: "blob" } });', /xhrFields/],
  ['$.ajax(settings);', /not visible/],
  ['$.post(settings);', /not visible/],
  ['$.post(options, function () {});', /not visible/],
  ['$.ajax(u, settings);', /not visible/],
  ['$.ajax({ url: u, ...more });', /not visible/],
  ['$.get(...all);', /not visible/],
  ['$.post(u, build());', /data or the callback/],
  ['function f(u, a, b) { $.get(u, a, b); } f("/a", () => {});', /data or the callback/],
  ['const f = (url) => { $.post(url); }; f({ url: "/a" });', /not visible/],
  ['$.ajax({ url: u, async: null });', /synchronous/],
  ['const x = $.get(u);', /stored/],
  ['function f() { return $.get(u).done(show); }', /returned/],
  ['list.map((u) => $.get(u));', /returned/],
  ['$.when($.get(u));', /passed on/],
  ['$.get(u).abort();', /\.abort/],
  ['$.get(u).pipe(show);', /\.pipe/],
  ['list.forEach($.get);', /used as a value/],
  ['$.get(u, function () { show(this.url); });', /`this`/],
  ['$.get(u).fail(function (xhr) { xhr.state(); });', /state of the jqXHR/],
  ['$.get(u).catch((xhr) => xhr).then(show);', /returns the jqXHR/],
  ['$.ajax({ type: "POST", data: next(), url: next() });', /another order/],
  ['$.ajax({ url: u, cache: mode });', /cache is known only/],
  ['$.ajax({ url: u, datatype: next() });', /setting datatype/],
  ['var x = $.get(u); x.abort();', /stored/],
  ['{ let x = $.get(u); x.abort(); x.done(show); }', /stored/],
  ['{ let x = $.get(u); x.abort("stale"); }', /stored/],
  ['{ let x = $.get(u).then(show); x.abort(); }', /stored/],
  ['{ let x = $.get(u); keep(x || 0); x.abort(); }', /stored/],
  ['{ let x; x = $.get(u, { again: !x }, show); x.abort(); }', /stored/],
  ['export let x = $.get(u); x.abort();', /stored/],
  ['{ let x = $.get(u).always(() => { x = null; }); x.abort(); }', /handler writes x/],
  [
    '{ let x; const clear = () => { x = null; }; x = $.ajax({ url: u, error() { clear(); } }); x.abort(); }',
    /handler writes x/,
  ],
  ['{ const f = () => $.get(u); f().done(show); }', /returned/],
  ['{ const f = () => $.get(u); f().then((data, status) => show(status)); }', /returned/],
  ['{ const f = () => $.get(u); f().then((data) => data); keep(f); }', /returned/],
  ['{ function f() { if (a) return; return $.get(u); } f(); }', /returned/],
  ['export function f() { return $.get(u); } await f();', /returned/],
  ['function Map() {} function Error() {} $.get(u);', /global Error/],
  ['(function ($) { $ = other; $.get("/a"); })(jQuery);', /other than jQuery/],
  ['(function ($) { $.get("/a"); })(window.jQuery || window.Zepto);', /other than jQuery/],
  ['function init($) { $.get("/a"); } init(jQuery);', /other than jQuery/],
  ['django.jQuery.get("/a");', /other than jQuery/],
  ['var transaction = t(); $.post(transaction);', /not visible/],
  ['$.post(linkData);', /not visible/],
  ['function t() { return { url: "/a" }; } var action = t(); $.post(action);', /not visible/],
  ['const o = { more: null }; $.ajax(u, o.more);', /not visible/],
  [
    'const o = { q: "a=1" }; $.ajax({ url: u, data: o.q, processData: false });',
    /may drop its data/,
  ],
  [
    'var o = { get: function (u, data, cb) { $.getJSON(u, data, cb); } }; o.get("/a", function () {});',
    /data or the callback/,
  ],
  ['var u = "/a?callback=" + "?"; $.getJSON(u, show);', /JSONP/],
  ['var u = "/a?callback=", mark = "?"; u += mark; $.getJSON(u, show);', /JSONP/],
  [
    'function bump() { return ++st.n; } $.ajax({ data: { n: bump() }, url: "/a?i=" + st.n });',
    /another order/,
  ],
  [
    'function bump() { return ++n; } $.ajax({ data: { n: bump() }, url: "/a?i=" + n });',
    /another order/,
  ],
  [
    'async function f() { try { await $.get(u); } catch (xhr) { show(xhr.responseXML); } }',
    /responseXML/,
  ],
  ['async function f() { await $.get(u); } f().catch((xhr) => xhr.state());', /state of/],
  ['$.get(u).fail(function (xhr) { xhr.state(); }.bind(this));', /state of/],
  ['$.get(u).fail($.proxy(function (a, xhr) { xhr.state(); }, this, 1));', /state of/],
  [
    'var api = { warn(xhr) { xhr.state(); }, go() { $.ajax({ url: u, error: this.warn }); } };',
    /state of/,
  ],
  [
    'A.prototype.warn = (xhr) => xhr.state(); A.prototype.go = function () { $.get(u).fail(this.warn); };',
    /state of/,
  ],
  [
    'function report(x) { x.state(); } $.get(u).fail((xhr) => { const copy = xhr; report(copy); });',
    /state of/,
  ],
  ['$.get(u).done(function () { show(arguments[2].responseXML); });', /responseXML/],
  ['$.get(u).done((...all) => all[2].responseXML);', /responseXML/],
  ['ready.then(function () { return $.get(u); }).fail((xhr) => xhr.state());', /state of/],
  ['ready.then(() => $.get(u)).catch((xhr) => xhr.state());', /state of/],
  ['ready.then(() => $.get(u)).fail(function () { show(this.url); });', /`this`/],
  ['class A { warn() { show(this.url); } go() { $.get(u).fail(this.warn); } }', /`this`/],
  [
    'async function f() { try { return await $.get(u); } catch (e) { return e; } }',
    /returns the jqXHR/,
  ],
  ['$.get(u).then(null, (x) => (x.status ? x : 0));', /returns the jqXHR/],
  ['new Promise((resolve) => { $.ajax({ url: u, complete: resolve }); });', /resolves a promise/],
  ['new Promise((resolve) => { $.get(u).fail((xhr) => resolve(xhr)); });', /resolves a promise/],
];

const all = [...CONVERTED, ...NOT_JQUERY, ...LEFT.map(([code]) => code)];
const fileOf = (code: string) => `case${all.indexOf(code)}.js`;
const project = new Project(Object.fromEntries(all.map((code) => [fileOf(code), lines(code)])));
const modules = ['kit', 'lib/http.ts', 'rxjs/ajax'].flatMap((module) => [
  '--option',
  `from=${module}`,
]);
const migrate = (...more: string[]) => project.run(['run', 'ajax-to-fetch', ...modules, ...more]);
let result: ReturnType<typeof migrate>;
const saidOf = (code: string) =>
  result.stderr.split('\n').filter((line) => line.startsWith(`${fileOf(code)}:`));

beforeAll(() => void (result = migrate('--write')));

test.each(CONVERTED)('converts %s', (code) => {
  expect(saidOf(code)).toEqual([]);
  expect(project.read(fileOf(code))).toMatch(/\bapiFetch\(/);
});

test.each(NOT_JQUERY)('passes over %s', (code) => {
  expect(saidOf(code)).toEqual([]);
  expect(project.read(fileOf(code))).toBe(lines(code));
});

test.each(LEFT)('leaves %s', (code, reason) => {
  expect(saidOf(code)).toEqual([
    expect.stringMatching(/^case\d+\.js:1:\d+: left: .+\. [A-Z].+\.$/),
  ]);
  expect(saidOf(code)[0]).toMatch(reason);
  expect(project.read(fileOf(code))).toBe(lines(code));
});

test('it ends with both counts, and what is left is no error', () => {
  expect(result.stderr.match(/runs a JavaScript response/g)).toHaveLength(1);
  expect(result.stderr).toMatch(
    new RegExp(`\\n${CONVERTED.length} sites converted, ${LEFT.length} left\\.\\n$`),
  );
  expect(result.code).toBe(0);
});

test('a second run changes nothing', () => {
  expect(migrate('--check')).toMatchObject({ code: 0, stdout: '' });
});
