import { lazy } from '../../core/text/lazy';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only `--html` needs it
export const entities = lazy(() => require('entities') as typeof import('entities'));
