// Which calls are converted, which are left and why, and which are not jQuery's at all.
import { lines, Project } from '../support/project';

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
];

const NOT_JQUERY = [
  'function f($) { $.get("/a"); }',
  'const $ = cheerio.load(page); $.get("/a");',
  '(function ($) { $.get("/a"); })(Zepto);',
  '(function ($) { $ = other; $.get("/a"); })(jQuery);',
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
  ['$.get(u).fail(function (xhr) { xhr.getAllResponseHeaders(); });', /getAllResponseHeaders/],
  ['$.get(u).catch((xhr) => xhr).then(show);', /returns the jqXHR/],
  ['$.ajax({ type: "POST", data: next(), url: next() });', /another order/],
  ['function f(fetch) { $.get(u); }', /fetch is another variable/],
  ['function Map() {} function Error() {} $.get(u);', /global Error/],
];

const all = [...CONVERTED, ...NOT_JQUERY, ...LEFT.map(([code]) => code)];
const fileOf = (code: string) => `case${all.indexOf(code)}.js`;
const project = new Project(Object.fromEntries(all.map((code) => [fileOf(code), lines(code)])));
const modules = ['kit', 'lib/http.ts', 'rxjs/ajax'].flatMap((module) => ['--option', `from=${module}`]);
const migrate = (...more: string[]) => project.run(['run', 'ajax-to-fetch', ...modules, ...more]);
let result: ReturnType<typeof migrate>;
const saidOf = (code: string) => result.stderr.split('\n').filter((line) => line.startsWith(`${fileOf(code)}:`));

beforeAll(() => void (result = migrate('--write')));

test.each(CONVERTED)('converts %s', (code) => {
  expect(saidOf(code)).toEqual([]);
  expect(project.read(fileOf(code))).toMatch(/\bfetch\(/);
});

test.each(NOT_JQUERY)('passes over %s', (code) => {
  expect(saidOf(code)).toEqual([]);
  expect(project.read(fileOf(code))).toBe(lines(code));
});

test.each(LEFT)('leaves %s', (code, reason) => {
  expect(saidOf(code)).toEqual([expect.stringMatching(/^case\d+\.js:1:\d+: left: .+\. [A-Z].+\.$/)]);
  expect(saidOf(code)[0]).toMatch(reason);
  expect(project.read(fileOf(code))).toBe(lines(code));
});

test('it ends with both counts, and what is left is no error', () => {
  expect(result.stderr.match(/runs a JavaScript response/g)).toHaveLength(1);
  expect(result.stderr).toMatch(new RegExp(`\\n${CONVERTED.length} sites converted, ${LEFT.length} left\\.\\n$`));
  expect(result.code).toBe(0);
});

test('a second run changes nothing', () => {
  expect(migrate('--check')).toMatchObject({ code: 0, stdout: '' });
});
