// How a script is loaded, which decides where its helpers can live.
import { someNode, type Node, type Script } from 'syngmod';
import { cached } from './cached';

/** A `classic` script can load no other file. */
export type Loading = 'module' | 'commonjs' | 'classic';

export const loadingOf: (script: Script) => Loading = cached(findLoading);

function findLoading(script: Script): Loading {
  const { path, program, text } = script;
  // An import in a page is read from the page's URL, which is not known.
  if (/\.html?$/i.test(path)) return 'classic';
  if (/\.cjs$/i.test(path)) return 'commonjs';
  if (/\.(mjs|mts|vue|svelte)$/i.test(path) || program.body.some(({ type }) => /^(Import|Export)/.test(type)))
    return 'module';
  // What asks whether there is a module system also runs without one.
  if (script.isTypeScript || /\btypeof\s+(module|exports|require|define)\b/.test(text)) return 'classic';
  const isCommonJs = (node: Node): boolean =>
    /^(Call|Member)Expression$/.test(node.type) &&
    /^(require\(\s*['"`]|module\.exports$|exports\.\w+$)/.test(
      script.textOf({ ...node, end: Math.min(node.end, node.start + 80) }),
    );
  return someNode(program, isCommonJs, ({ type }) => !type.includes('Function')) ? 'commonjs' : 'classic';
}
