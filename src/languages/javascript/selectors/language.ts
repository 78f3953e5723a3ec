import type { QueryLanguage } from '../../../core/query/language';
import { ADD_OPERATOR } from '../../../core/query/operators/add';
import { CONTAINMENT_OPERATORS } from '../../../core/query/operators/containment';
import { FIELD_OPERATOR } from '../../../core/query/operators/field';
import { LOGIC_OPERATORS } from '../../../core/query/operators/logic';
import { MARK_OPERATORS } from '../../../core/query/operators/marks';
import { ORDER_OPERATORS } from '../../../core/query/operators/order';
import { TEXT_OPERATOR } from '../../../core/query/operators/text';
import { VARIABLE_OPERATORS } from '../../../core/query/operators/variables';
import type { ModuleLookup } from '../modules/module-lookup';
import { DECLARATION_SELECTORS } from './declarations';
import { EXPORT_SELECTOR } from './exports';
import { EXPRESSION_SELECTORS } from './expressions';
import { importSelectors } from './imports';
import { JSX_SELECTORS } from './jsx';
import { keywordMatcher } from './keywords';
import { LITERAL_SELECTORS } from './literals';
import { NAME_SELECTORS } from './names';
import { JAVASCRIPT_NODE_RULES } from './node-rules';
import { KIND_OPERATOR } from './node-types';
import { OBJECT_SELECTORS } from './objects';
import { REFERENCE_OPERATORS } from './reference';
import { CODE_OPERATOR } from './snippets/compile';
import { STATEMENT_SELECTORS } from './statements';

/** `modules` is called only for a query that asks about other files. */
export function createQueryLanguage(modules: () => ModuleLookup): QueryLanguage {
  // A new selector goes into one of these lists. The help shows them in this order.
  const declarations = [
    ...NAME_SELECTORS,
    ...LITERAL_SELECTORS,
    ...EXPRESSION_SELECTORS,
    ...OBJECT_SELECTORS,
    ...JSX_SELECTORS,
    ...DECLARATION_SELECTORS,
    ...STATEMENT_SELECTORS,
    ...importSelectors(modules),
    EXPORT_SELECTOR,
    ...LOGIC_OPERATORS,
    ...CONTAINMENT_OPERATORS,
    ...ORDER_OPERATORS,
    ...REFERENCE_OPERATORS,
    ...VARIABLE_OPERATORS,
    KIND_OPERATOR,
    FIELD_OPERATOR,
    TEXT_OPERATOR,
    CODE_OPERATOR,
    ...MARK_OPERATORS,
    ADD_OPERATOR,
  ];
  return {
    name: 'javascript',
    ...JAVASCRIPT_NODE_RULES,
    forms: new Map(declarations.map((declaration) => [declaration.name, declaration])),
    keywordMatcher,
  };
}
