import { EXPRESSION_SELECTORS } from '../../../languages/javascript/selectors/expressions';
import { LITERAL_SELECTORS } from '../../../languages/javascript/selectors/literals';
import { MODULE_SELECTORS } from '../../../languages/javascript/selectors/modules';
import { NAME_SELECTORS } from '../../../languages/javascript/selectors/names';
import { OBJECT_SELECTORS } from '../../../languages/javascript/selectors/objects';
import { RAW_OPERATORS } from '../../../languages/javascript/selectors/raw';
import { REFERENCE_OPERATORS } from '../../../languages/javascript/selectors/reference';
import { STATEMENT_SELECTORS } from '../../../languages/javascript/selectors/statements';
import type { FormDeclaration } from '../compile/declaration';
import { CONTAINMENT_OPERATORS } from './containment';
import { LOGIC_OPERATORS } from './logic';
import { MARK_OPERATORS } from './marks';
import { ORDER_OPERATORS } from './order';

/** Every selector and operator, by name. */
export const DECLARATIONS: ReadonlyMap<string, FormDeclaration> = new Map(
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
