// Gets the helper to a script: by an import, as a global of the shared script, or as code of the script's own.
import path from 'node:path';
import { isSameModule, type Insertion, type Script } from 'syngmod';
import { query } from '../code/queries';
import type { HelperFile, Plan } from '../run/plan';
import { isTemplate } from '../run/surroundings';
import { firstCopyLine, helperIn, printHelper, type Names } from './print';
import { HELPER_GLOBALS } from './text';

/** A `classic` script can load no other file. */
export type Loading = 'module' | 'commonjs' | 'classic';

export interface Home {
  /** `own` is a module that holds the helper itself, and `present` any script that does so already. */
  readonly kind: 'module' | 'shared' | 'copy' | 'own' | 'present';
  readonly names: Names;
  /** Why no call of this script can be converted. */
  readonly objection?: string | undefined;
  readonly importsFor?: (usesIgnoreFailure: boolean) => string[];
  readonly insertionsIn?: (edited: Script) => Insertion[];
}

/** Comments that tools look for at the very top of a file. */
const HEADER_COMMENT =
  /^(#!|\/\/=|\/\*!|\/\/\/ <)|^\s*\*?=\s*require|@(flow|ts-\w*check|license|preserve|file)|copyright/im;

export function loadingOf(script: Script): Loading {
  const { system } = script.moduleKind;
  // An import in a page is read from the page's URL, which is not known. To TypeScript, `require` makes no module.
  if (
    isTemplate(script.path) ||
    system === 'universal' ||
    (system === 'commonjs' && script.isTypeScript)
  ) {
    return 'classic';
  }
  return system;
}

export function homeFor(script: Script, plan: Plan): Home {
  const { module, shared } = plan;
  const present = helperIn(script.text);
  if (present) {
    return { kind: 'present', names: present.names };
  }
  const loading = loadingOf(script);
  const file = loading === 'classic' ? shared : module;
  // Without types, the helper would not pass a strict compiler.
  const isUsable = file && (file.isTypeScript || !script.isTypeScript) && file.loading === loading;
  if (!isUsable) {
    return inScript(script, plan, loading === 'classic');
  }
  if (loading !== 'classic') {
    return byImport(script, file);
  }
  return {
    kind: 'shared',
    names: file.names,
    objection: clashIn(script, Object.values({ ...file.names })),
  };
}

function clashIn(script: Script, needed: readonly string[]): string | undefined {
  const name = needed.find((each) => script.lookUp(each, script.program));
  return name && `the helper needs the global ${name}, which this file declares. Rename that.`;
}

function byImport(script: Script, { path: file, names: exported, specifier }: HelperFile): Home {
  const isOurs = (source: string | undefined): boolean =>
    source !== undefined && isSameModule(source, path.resolve(file), script.path);
  const usesOtherwise = (name: string): boolean =>
    script.find(query(`(id ${JSON.stringify(name)})`)).some(({ node }) => {
      const declaration = script.bindingOf(node)?.declarations[0];
      return declaration !== undefined && !isOurs(script.importOf(declaration.name)?.module);
    });
  const names = {
    apiFetch: freeName(exported.apiFetch, usesOtherwise),
    ignoreFailure: freeName(exported.ignoreFailure, usesOtherwise),
  };
  const itemFor = (key: keyof Names): string =>
    names[key] === exported[key] ? names[key] : `${exported[key]} as ${names[key]}`;
  const importsFor = (usesIgnoreFailure: boolean): string[] => {
    const items = [itemFor('apiFetch'), ...(usesIgnoreFailure ? [itemFor('ignoreFailure')] : [])];
    return [`import { ${items.join(', ')} } from ${JSON.stringify(specifier)}`];
  };
  return { kind: 'module', names, importsFor };
}

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) {
    name = `${wanted}${number}`;
  }
  return name;
}

/** The functions go at the end, where they are hoisted from. A copy also needs one line before any call can run. */
function inScript(script: Script, plan: Plan, isCopy: boolean): Home {
  const { isTypeScript, style } = script;
  const suffix = plan.suffixes[script.path] ?? '';
  const names = { apiFetch: plan.names.apiFetch, ignoreFailure: plan.names.ignoreFailure + suffix };
  const declared = {
    ...names,
    apiFetch: isCopy ? `${names.apiFetch}Copy${suffix}` : names.apiFetch,
  };
  const insertionsIn = (edited: Script): Insertion[] => {
    const code = printHelper({
      names: declared,
      features: plan.features,
      isTypeScript,
      style,
      suffix,
    });
    const line = firstCopyLine(names.apiFetch, declared.apiFetch, isTypeScript, style);
    return [...(isCopy ? [beforeAllCode(line, edited)] : []), edited.appending(code)];
  };
  const objection = clashIn(script, [...HELPER_GLOBALS, ...Object.values(names)]);
  return { kind: isCopy ? 'copy' : 'own', names, objection, insertionsIn };
}

/** After the directives and the file's heading, but before the comments that belong to the first statement. */
function beforeAllCode(line: string, script: Script): Insertion {
  const { text, program } = script;
  const first =
    program.body.find((statement) => !('directive' in statement && statement.directive)) ?? program;
  const indent = script.indentOf(first);
  let at = first.start;
  for (const comment of script.commentsBefore(at).toReversed()) {
    const isApart = /\n\s*\n/.test(text.slice(comment.end, at));
    if (isApart || HEADER_COMMENT.test(script.textOf(comment))) {
      break;
    }
    at = comment.start;
  }
  if (script.hasTagIn({ start: 0, end: at })) {
    // A control tag may decide whether the first statement is there at all.
    return { at: 0, text: `\n${indent}${line}\n` };
  }
  return { at, text: `${line}\n\n${indent}` };
}
