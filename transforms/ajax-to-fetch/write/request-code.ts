// Writes the arguments of `apiFetch(…)`: the URL, and options in the order that the settings had.
import { withoutCasts, type Node } from 'syngmod';
import type { Request } from '../calls/request';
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

export class RequestCode {
  readonly options: Item[];
  private readonly url: Item;

  /** `defaults` are the settings for which a ported `ajaxSetup` gives a value. `extras` are finished options. */
  constructor(
    private readonly settings: Settings,
    private readonly request: Request,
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
      ...this.others(),
    ];
    // What a shorthand implies has no place: its method comes first, and the rest last.
    const placeOf = ({ code, from }: Option): number =>
      from.find(Boolean)?.start ?? (code.startsWith('method') ? 0 : Number.MAX_SAFE_INTEGER);
    this.options = options
      .sort((a, b) => placeOf(a) - placeOf(b))
      .map(({ code, from }): Item => {
        const above = from.flatMap((node) => draft.commentsAbove(node));
        return { code, above, beside: from.flatMap((node) => draft.commentsBeside(node)) };
      })
      .concat(extras.map((code) => ({ code })));
  }

  /** With `isTall`, each option has a line of its own. A comment asks for that too. */
  text(isTall: boolean, endsInComma: boolean): string {
    const { options, url, draft } = this;
    const hasComments = options.some(
      ({ above = [], beside = [] }) => above.length + beside.length > 0,
    );
    const flat = ` ${options.map(({ code }) => code).join(', ')} `;
    const object = `{${isTall || hasComments ? draft.lines(options, endsInComma) : flat}}`;
    const items = options.length > 0 ? [url, { code: object }] : [url];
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
    return {
      code: script.textOf(value) === key && !wasSpelledOut ? code : `${key}: ${code}`,
      from,
    };
  }

  /** Whether a setting is spelled as the helper wants it, so that its line can stay. */
  private says(setting: Node, value: string): boolean {
    return constantOf(setting, this.draft.script)?.value === value;
  }

  private method(): Option[] {
    const { values, api } = this.settings;
    const { method } = this.request;
    const setting = values.get('method') ?? values.get('type');
    if (
      setting &&
      (typeof method !== 'string' || (method !== 'GET' && this.says(setting, method)))
    ) {
      return [this.option('method', setting)];
    }
    const overridesDefault =
      this.defaults.includes('method') && (setting !== undefined || api !== 'ajax');
    const isNeeded = typeof method === 'string' && (method !== 'GET' || overridesDefault);
    return isNeeded ? [{ code: `method: ${this.draft.string(method)}`, from: [setting] }] : [];
  }

  /** The data with its content type: as `json`, as a ready `body`, or as `data` to be encoded. */
  private body(): Option[] {
    const { values } = this.settings;
    const [data, contentType] = [values.get('data'), values.get('contentType')];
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

  /** The `book` of `JSON.stringify(book)`, if nothing changes it before the helper makes its text. */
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
    const isNeeded =
      dataType !== undefined || (setting !== undefined && this.defaults.includes('dataType'));
    return isNeeded
      ? [{ code: `dataType: ${this.draft.string(dataType ?? '')}`, from: [setting] }]
      : [];
  }

  private credentials(): Option[] {
    const { draft } = this;
    const { withCredentials } = this.request;
    if (!withCredentials) {
      return [];
    }
    const [include, usual] = [draft.string('include'), draft.string('same-origin')];
    const from = [this.settings.values.get('xhrFields')];
    if (withCredentials.type !== 'Literal') {
      return [
        { code: `credentials: ${draft.code(withCredentials)} ? ${include} : ${usual}`, from },
      ];
    }
    const isNeeded = Boolean(withCredentials.value) || this.defaults.includes('xhrFields');
    return isNeeded
      ? [{ code: `credentials: ${withCredentials.value ? include : usual}`, from }]
      : [];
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

  private others(): Option[] {
    return [
      ...this.cache(),
      ...this.carried('traditional', false),
      ...this.carried('headers'),
      ...this.carried('timeout', 0),
      ...this.carried('context'),
    ];
  }
}
