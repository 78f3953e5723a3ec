import type { QueryLanguage } from '../../../core/query/language';
import { DECLARATIONS } from '../../../core/query/operators/table';
import type { ModuleLookup } from '../modules/module-lookup';

export function createQueryLanguage(modules: () => ModuleLookup): QueryLanguage {
  void modules;
  return { forms: DECLARATIONS };
}
