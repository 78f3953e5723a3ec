// Gets the helper to a script: by an import, as a global of the shared script, or as code of the
// script's own.
import path from 'node:path';
import { type Insertion, isSameModule, type Node, type Script } from 'syngmod';
import { search } from '../code/queries';
import type { HelperFile } from './files';
import { freeNames, type Names } from './names';
import { firstCopyLine, helperIn, printHelper } from './print';
import { type Feature, HELPER_GLOBALS } from './text';
import { loadingOf } from './users';

/** What has been decided about the helper for the whole run. */
export interface HelperPlan {
  readonly module: HelperFile | undefined;
  readonly shared: HelperFile | undefined;
  /** The names in a script that holds the helper itself. */
  readonly names: Names;
  /**
   * By path, a number for the names in a script's copy. TypeScript's classic scripts share one
   * scope, where nothing may be declared twice.
   */
  readonly suffixes: Readonly<Record<string, string>>;
  readonly features: readonly Feature[];
}

/** Where one script finds the helper. */
export interface Home {
  /**
   * The script imports the `module`, or calls the `shared` script. Otherwise it gets the helper
   * itself: a classic script as a `copy`, and a module as its `own`, unless one is `present`.
   */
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

export function homeFor(script: Script, plan: HelperPlan): Home {
  const { module, shared } = plan;
  const present = helperIn(script.text);
  if (present) {
    return { kind: 'present', names: present.names };
  }
  const loading = loadingOf(script);
  const file = loading === 'classic' ? shared : module;
  // Without types, the helper would not pass a strict compiler.
  const lacksTypes = script.isTypeScript && !file?.isTypeScript;
  if (file?.loading !== loading || lacksTypes) {
    return inScript(script, plan, loading === 'classic');
  }
  if (loading !== 'classic') {
    return byImport(script, file);
  }
  return {
    kind: 'shared',
    names: file.names,
    objection: clashIn(script, [file.names.apiFetch, file.names.ignoreFailure]),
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
    search(`(id ${JSON.stringify(name)})`, script).some(({ node }) => {
      const declaration = script.bindingOf(node)?.declarations[0];
      return declaration !== undefined && !isOurs(script.importOf(declaration.name)?.module);
    });
  const names = freeNames(exported, usesOtherwise);
  const itemFor = (key: keyof Names): string =>
    names[key] === exported[key] ? names[key] : `${exported[key]} as ${names[key]}`;
  const importsFor = (usesIgnoreFailure: boolean): string[] => {
    const items = [itemFor('apiFetch')];
    if (usesIgnoreFailure) {
      items.push(itemFor('ignoreFailure'));
    }
    return [`import { ${items.join(', ')} } from ${JSON.stringify(specifier)}`];
  };
  return { kind: 'module', names, importsFor };
}

/**
 * The functions go at the end, where they are hoisted from. A copy also needs one line that runs
 * before any call can.
 */
function inScript(script: Script, plan: HelperPlan, isCopy: boolean): Home {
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
    if (!isCopy) {
      return [edited.appending(code)];
    }
    const line = firstCopyLine(names.apiFetch, declared.apiFetch, isTypeScript, style);
    return [beforeAllCode(line, edited), edited.appending(code)];
  };
  const objection = clashIn(script, [...HELPER_GLOBALS, ...Object.values(names)]);
  return { kind: isCopy ? 'copy' : 'own', names, objection, insertionsIn };
}

/** It goes after the directives and the heading, and above the first statement's comments. */
function beforeAllCode(line: string, script: Script): Insertion {
  const { text, program } = script;
  const isDirective = (statement: Node): boolean =>
    'directive' in statement && Boolean(statement.directive);
  const first = program.body.find((statement) => !isDirective(statement)) ?? program;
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
