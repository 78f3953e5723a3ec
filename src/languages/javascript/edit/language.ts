import type { EditLanguage } from '../../../core/edit/language';
import { readImports } from '../imports/wanted';

export const JAVASCRIPT_EDITS: EditLanguage = { readImports };
