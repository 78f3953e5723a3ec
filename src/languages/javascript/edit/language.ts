import type { EditLanguage } from '../../../core/edit/language';
import { lazy } from '../../../core/text/lazy';
import { readImports } from '../imports/wanted';
import { JAVASCRIPT_TEMPLATES } from './templates/language';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a search needs none of it
const editing = lazy(() => (require('./rules') as typeof import('./rules')).JAVASCRIPT_EDITING);

export const JAVASCRIPT_EDITS: EditLanguage = { ...JAVASCRIPT_TEMPLATES, readImports, editing };
