// Writes the arguments of `apiFetch(…)`: the URL, and options in the order that the settings had.
import { type Node, withoutCasts } from 'syngmod';
import type { AjaxRequest } from '../calls/request';
import type { Settings } from '../calls/settings';
import { hasEffects } from '../code/effects';
import { constantOf } from '../code/values';
import type { Draft, Item } from './draft';

const FORM_TYPE = 'application/x-www-form-urlencoded; charset=UTF-8';

interface Option {
  readonly code: string;
  /** The settings that it is made from. Their place and their comments become its own. */
  readonly from: readonly (Node | undefined)[];
}

/** What a shorthand only implies has no position. Its method comes first, and the rest last. */
function positionOf({ code, from }: Option): number {
  const setting = from.find(Boolean);
  if (setting) {
    return setting.start;
  }
  return code.startsWith('method') ? 0 : Number.MAX_SAFE_INTEGER;
}

export class RequestCode {
  readonly options: Item[];
  private readonly url: Item;

  /**
   * `defaults` are the settings for which a ported `ajaxSetup` gives a value. `extras` are options
   * that are written already.
   */
  constructor(
    private readonly settings: Settings,
    private readonly request: AjaxRequest,
    private readonly draft: Draft,
    private readonly defaults: readonly string[],
    extras: readonly string[],
  ) {
    const url = settings.values.get('url');
    this.url = { code: url ? draft.code(url) : 'location.href', beside: draft.commentsBeside(url) };
    const options = [
      ...this.method(),
      ...this.body(),
      ...this.dataType(),
      ...this.credentials(),
      ...this.cache(),
      ...this.carried('traditional', false),
      ...this.carried('headers'),
      ...this.carried('timeout', 0),
      ...this.carried('context'),
    ];
    options.sort((a, b) => positionOf(a) - positionOf(b));
    const items = options.map(({ code, from }): Item => ({
      code,
      above: from.flatMap((node) => draft.commentsAbove(node)),
      beside: from.flatMap((node) => draft.commentsBeside(node)),
    }));
    this.options = [...items, ...extras.map((code) => ({ code }))];
  }

  /** With `isTall`, each option has a line of its own. A comment asks for that too. */
  text({ isTall, endsInComma = false }: { isTall: boolean; endsInComma?: boolean }): string {
    const { options, url, draft } = this;
    const hasComments = options.some(
      ({ above = [], beside = [] }) => above.length + beside.length > 0,
    );
    const flat = ` ${options.map(({ code }) => code).join(', ')} `;
    const properties = isTall || hasComments ? draft.lines(options, endsInComma) : flat;
    const items = options.length > 0 ? [url, { code: `{${properties}}` }] : [url];
    return url.beside?.length ? draft.lines(items) : items.map(({ code }) => code).join(', ');
  }

  /** A setting that keeps its value. It is left out if it only says `usual`, which holds anyway. */
  private carried(key: string, usual?: unknown): Option[] {
    const node = this.settings.values.get(key);
    const isUsual =
      node?.type === 'Literal' && node.value === usual && !this.defaults.includes(key);
    return node && !isUsual ? [this.option(key, node)] : [];
  }

  private option(key: string, value: Node, from: Option['from'] = [value]): Option {
    const { script } = this.draft;
    const parent = script.parent(value);
    const wasSpelledOut = parent?.type === 'Property' && !parent.shorthand;
    const code = this.draft.code(value);
    const isShorthand = script.textOf(value) === key && !wasSpelledOut;
    return { code: isShorthand ? code : `${key}: ${code}`, from };
  }

  /** Whether a setting is spelled as the helper wants it, so that its line can stay. */
  private says(setting: Node, value: string): boolean {
    return constantOf(setting, this.draft.script)?.value === value;
  }

  private method(): Option[] {
    const { values, api } = this.settings;
    const { method } = this.request;
    if (typeof method !== 'string') {
      return [this.option('method', method)];
    }
    const setting = values.get('method') ?? values.get('type');
    if (setting && method !== 'GET' && this.says(setting, method)) {
      return [this.option('method', setting)];
    }
    const isChosenByCall = setting !== undefined || api !== 'ajax';
    const overridesDefault = isChosenByCall && this.defaults.includes('method');
    if (method === 'GET' && !overridesDefault) {
      return [];
    }
    return [{ code: `method: ${this.draft.string(method)}`, from: [setting] }];
  }

  /** The data with its content type: as `json`, as a ready `body`, or as `data` to be encoded. */
  private body(): Option[] {
    const { values } = this.settings;
    const data = values.get('data');
    const contentType = values.get('contentType');
    const isInBody = data !== undefined && this.request.dataPlace === 'body';
    const type = contentType && constantOf(contentType, this.draft.script)?.value;
    const json = isInBody && String(type).includes('json') ? this.jsonIn(data) : undefined;
    if (json && type === 'application/json') {
      return [this.option('json', json, [data, contentType])];
    }
    if (json) {
      return [this.option('json', json, [data]), ...this.carried('contentType')];
    }
    if (!isInBody || this.request.encodesData) {
      return [...this.carried('data'), ...this.carried('contentType')];
    }
    // jQuery calls any body a form, unless it is told otherwise.
    const isForm = !contentType && !this.defaults.includes('contentType');
    const formType = { code: `contentType: ${this.draft.string(FORM_TYPE)}`, from: [] };
    return [
      this.option('body', data),
      ...(isForm ? [formType] : this.carried('contentType', false)),
    ];
  }

  /** Gives the `book` of `JSON.stringify(book)`, if nothing changes it before the helper runs. */
  private jsonIn(data: Node): Node | undefined {
    const { script } = this.draft;
    const call = withoutCasts(data);
    if (call.type !== 'CallExpression' || script.textOf(call.callee) !== 'JSON.stringify') {
      return undefined;
    }
    const [value, replacer] = call.arguments;
    const mayChange = [...this.settings.values.values()].some(
      (other) => other !== data && hasEffects(other, script),
    );
    return !replacer && value?.type !== 'SpreadElement' && !mayChange ? value : undefined;
  }

  private dataType(): Option[] {
    const { dataType } = this.request;
    const setting = this.settings.values.get('dataType');
    if (setting && dataType && this.says(setting, dataType)) {
      return [this.option('dataType', setting)];
    }
    const liftsDefault = setting !== undefined && this.defaults.includes('dataType');
    if (!dataType && !liftsDefault) {
      return [];
    }
    return [{ code: `dataType: ${this.draft.string(dataType ?? '')}`, from: [setting] }];
  }

  private credentials(): Option[] {
    const { draft } = this;
    const { withCredentials } = this.request;
    if (!withCredentials) {
      return [];
    }
    const include = draft.string('include');
    const usual = draft.string('same-origin');
    const from = [this.settings.values.get('xhrFields')];
    if (withCredentials.type !== 'Literal') {
      return [
        { code: `credentials: ${draft.code(withCredentials)} ? ${include} : ${usual}`, from },
      ];
    }
    if (withCredentials.value) {
      return [{ code: `credentials: ${include}`, from }];
    }
    return this.defaults.includes('xhrFields') ? [{ code: `credentials: ${usual}`, from }] : [];
  }

  /** To jQuery, only `false` means anything. A string would be taken for the option of fetch. */
  private cache(): Option[] {
    const setting = this.settings.values.get('cache');
    if (!setting || this.request.dataPlace === 'body') {
      return [];
    }
    if (constantOf(setting, this.draft.script)?.value === false) {
      return this.carried('cache');
    }
    return this.defaults.includes('cache') ? [{ code: 'cache: true', from: [setting] }] : [];
  }
}
