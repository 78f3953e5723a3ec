import type { Declaration } from './declaration';
import { CONTAINMENT_OPERATORS } from './operators/containment';
import { LOGIC_OPERATORS } from './operators/logic';
import { MARK_OPERATORS } from './operators/marks';
import { ORDER_OPERATORS } from './operators/order';
import { RAW_OPERATORS } from './operators/raw';
import { REFERENCE_OPERATORS } from './operators/reference';
import { EXPRESSION_SELECTORS } from './selectors/expressions';
import { LITERAL_SELECTORS } from './selectors/literals';
import { MODULE_SELECTORS } from './selectors/modules';
import { NAME_SELECTORS } from './selectors/names';
import { OBJECT_SELECTORS } from './selectors/objects';
import { STATEMENT_SELECTORS } from './selectors/statements';

/** Every selector and operator, by name. */
export const DECLARATIONS: ReadonlyMap<string, Declaration> = new Map(
  [
    NAME_SELECTORS,
    LITERAL_SELECTORS,
    EXPRESSION_SELECTORS,
    OBJECT_SELECTORS,
    STATEMENT_SELECTORS,
    MODULE_SELECTORS,
    LOGIC_OPERATORS,
    CONTAINMENT_OPERATORS,
    ORDER_OPERATORS,
    REFERENCE_OPERATORS,
    RAW_OPERATORS,
    MARK_OPERATORS,
  ]
    .flat()
    .map((declaration) => [declaration.name, declaration]),
);
