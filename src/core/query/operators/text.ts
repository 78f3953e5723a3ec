import type { FormDeclaration } from '../compile/declaration';

/** Alone in a query, it is not matched against nodes at all: see `Query.soughtText`. */
export const TEXT_OPERATOR: FormDeclaration = {
  name: ':text',
  operands: ['text'],
  required: 1,
  summary: 'a node by its source text; alone, every such stretch of the file',
  look: 'spelled',
  compile(call) {
    const words = call.compiler.language.nameWords;
    return call.text(0, { read: (node, file) => file.slice(node), words });
  },
};
