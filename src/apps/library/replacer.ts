// A function in place of a template, as in `rewrite(source, query, (match) => …)`.
import type { Chooser } from '../../core/edit/requests';
import type { Query } from '../../core/query/query';
import { type ScriptMatch, searchDocument } from '../../core/query/searching/documents';
import { templateSource } from '../../core/template/parts';
import { Template } from '../../core/template/template';
import { SyngError } from '../../core/text/error';
import { entryOf, lazy } from '../../core/text/lazy';
import { rangeKey, rangeOf, shifted } from '../../core/text/range';
import { Document, rangeInDocument } from '../../core/tree/document';
import { SourceFile } from '../../core/tree/source-file';
import { templateForNode } from '../../languages/javascript/edit/plan/print';
import { languageOfQuery } from '../../project/workspace/compile';
import { javascript } from '../../project/workspace/languages';
import { type LibraryMatch, libraryMatchOf } from './find';

/** Gives a template, an ESTree node or a list of them, or nothing to leave the match alone. */
export type Replacer = (match: LibraryMatch) => string | object | undefined | null;

/** Lets a user's function choose what replaces each match in the document. */
export function chooserFor(replacer: Replacer, query: Query, document: Document): Chooser {
  // The function is given the nodes of a second tree, which it is free to change.
  const copiedMatches = lazy(() => matchesByRange(query, document.withText(document.text)));
  const language = languageOfQuery(query);
  const templates = new Map<string, Template>();
  const templateOf = (text: string): Template =>
    entryOf(templates, text, () => new Template(language, templateSource('template', text), query));

  return ({ node }, file) => {
    const range = shifted(rangeOf(node), offsetOf(file, document));
    const copy = copiedMatches().get(rangeKey(range));
    const result = copy && replacer(libraryMatchOf(copy, document));
    if (result === undefined || result === null) {
      return undefined;
    }
    if (typeof result === 'string') {
      return { template: templateOf(result) };
    }
    if (language !== javascript) {
      throw new SyngError(`for ${language.title}, the function must give a template as a string.`);
    }
    return templateForNode(result, file);
  };
}

function matchesByRange(query: Query, document: Document): Map<string, ScriptMatch> {
  const matches = new Map<string, ScriptMatch>();
  for (const found of searchDocument(query, document)) {
    matches.set(rangeKey(rangeInDocument(found.match.node, found.script)), found);
  }
  return matches;
}

/** Where the file's script starts. The texts are compared first, so that no other is parsed. */
function offsetOf(file: SourceFile, document: Document): number {
  const script = document.scripts().find((each) => each.text === file.text && each.file() === file);
  return script?.offset ?? 0;
}
