// From a node to a form that it passes. Each form is tried on its node, and gives way to a looser
// one if it fails.
import { grammarOf } from '../../core/grammar/language';
import type { Language } from '../../core/language';
import { type Form, listAround } from '../../core/query/forms';
import { Scene } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import { SyngError } from '../../core/text/error';
import { entryOf } from '../../core/text/lazy';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { unchained } from '../../languages/javascript/syntax/estree';
import { nameOf } from '../../languages/javascript/syntax/names';
import { FormBuilder, type FormsOfNodes, type MaybeForm } from './form-builder';
import { NodeForms } from './node-forms';
import { PythonForms } from './python-forms';
import { RustForms } from './rust-forms';

/** Deeper than this, a node is described by its kind alone, well within the limit on nesting. */
const MAX_DEPTH = 60;

const FORMS_BY_LANGUAGE: Partial<Record<string, typeof PythonForms | typeof RustForms>> = {
  python: PythonForms,
  rust: RustForms,
};

export class Describer {
  private readonly known = new Map<Node, Form>();
  private readonly forms: FormsOfNodes;
  private depth = 0;

  constructor(
    private readonly language: Language,
    private readonly file: SourceFile,
    private readonly build: FormBuilder,
  ) {
    const Forms = FORMS_BY_LANGUAGE[language.name] ?? NodeForms;
    this.forms = new Forms(file, build, (node) => this.describe(node));
  }

  /** For the top of a query, where `(str "a")` reads better than its short form `"a"`. */
  describeTop(node: Node): Form {
    const grammar = grammarOf(this.language);
    const expression =
      node.type === 'ExpressionStatement' ? node.expression : grammar?.expressionOf(node);
    const form = this.describe(expression ?? node);
    switch (form.kind) {
      case 'string':
        return listAround('str', form);
      case 'number':
        return listAround('num', form);
      case 'symbol':
        return (grammar?.nameOf ?? nameOf)(node) === form.name ? listAround('id', form) : form;
      default:
        return form;
    }
  }

  private describe(given: Node): Form {
    const node = unchained(given);
    return entryOf(this.known, node, () => this.inDetail(node) ?? this.build.kindOf(node));
  }

  private inDetail(node: Node): MaybeForm {
    if (this.depth >= MAX_DEPTH) {
      return undefined;
    }
    this.depth += 1;
    const form =
      this.ifPassing(this.forms.bySelector(node), node) ??
      this.ifPassing(this.forms.byChildren(node), node);
    this.depth -= 1;
    return form;
  }

  private ifPassing(form: MaybeForm, node: Node): MaybeForm {
    if (!form) {
      return undefined;
    }
    try {
      const { matcher } = new Query(this.language, form);
      const { start } = new Scene(this.language, this.file, false);
      return matcher.match(node, start, () => true) ? form : undefined;
    } catch (error) {
      if (error instanceof SyngError) {
        return undefined;
      }
      throw error;
    }
  }
}
