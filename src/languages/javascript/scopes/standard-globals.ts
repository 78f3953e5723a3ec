import { lazy } from '../../../core/text/lazy';
import { confusingGlobals, globals } from '../packages';

/** The globals whose names a program would not give to a variable, unlike `name` or `event`. */
export const standardGlobals: () => ReadonlySet<string> = lazy(() => {
  const { builtin, browser, 'shared-node-browser': shared } = globals();
  const everyday = new Set(confusingGlobals());
  const unmistakable = Object.keys(browser).filter(
    (name) => /[A-Z]/.test(name) && !everyday.has(name) && !/^on[a-z]/.test(name),
  );
  return new Set([
    ...Object.keys(builtin),
    ...Object.keys(shared),
    ...unmistakable,
    'document',
    'window',
    'Buffer',
  ]);
});
