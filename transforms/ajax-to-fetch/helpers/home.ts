// Gets the helpers to a script: by an import from the shared module, or as declarations of its own.
import path from 'node:path';
import type { Additions, Generated, Script } from 'syngmod';
import { loadingOf } from '../loading';
import { MODULE_HEADER, type HelpersModule, type Plan } from '../plan';
import { query } from '../queries';
import {
  HELPER_GLOBALS,
  HELPER_NAMES,
  helpersDeclaredIn,
  lacksAllHeaders,
  printHelpers,
  withDependencies,
} from './print';
import type { HelperName, Naming } from './print';

export interface Home {
  readonly naming: Naming;
  readonly isShared: boolean;
  /** A global that the helpers use, and that means something else where they would stand. */
  readonly shadowedGlobal: string | undefined;
  /** The helpers that are there already give an xhr no `getAllResponseHeaders`. */
  readonly lacksAllHeaders: boolean;
  readonly additionsFor: (used: readonly HelperName[]) => Additions;
}

function canLoad(script: Script, module: HelpersModule): boolean {
  const loading = loadingOf(script);
  if (loading === 'classic' || (loading === 'commonjs') !== module.isCommonJs) return false;
  // Without types, the module would not pass a strict compiler.
  return module.isTypeScript || !script.isTypeScript;
}

function specifierOf({ path: file, isTypeScript, importedWithExtension }: HelpersModule): string {
  const spelled = !isTypeScript
    ? file
    : file.replace(/\.([mc]?)ts$/, importedWithExtension || /\.[mc]ts$/.test(file) ? '.$1js' : '');
  return `./${spelled}`;
}

/** A helper keeps its name unless the script, or another in the same global scope, uses that name. */
function namingFor(
  script: Script,
  known: ReadonlyMap<HelperName, string>,
  taken: readonly string[],
  suffix: string,
): Naming {
  const names = new Map(known);
  const isFree = (name: string): boolean => !taken.includes(name) && script.find(query(`(id ${name})`)).length === 0;
  return (helper) => {
    let name = names.get(helper) ?? helper + suffix;
    for (let number = 2; !names.has(helper) && !isFree(name); number++) name = `${helper}${suffix}_${number}`;
    names.set(helper, name);
    return name;
  };
}

/** The helpers that an earlier run imported, each with its name here. */
function importedHelpers(script: Script, module: HelpersModule): Map<HelperName, string> {
  const stem = (file: string): string => path.resolve(file).replace(/\.[mc]?[jt]s$/, '');
  const imported = new Map<HelperName, string>();
  for (const helper of HELPER_NAMES.filter((name) => script.text.includes(name))) {
    for (const { node } of script.find(query(`(id /^${helper}(_\\d+)?$/)`))) {
      const source = script.importOf(node)?.module;
      if (source && stem(path.join(path.dirname(script.path), source)) === stem(module.path))
        imported.set(helper, script.textOf(node));
    }
  }
  return imported;
}

export function homeFor(script: Script, { helpersModule, takenGlobals, typedClassicScripts }: Plan): Home {
  const declared = helpersDeclaredIn(script.text);
  if (helpersModule && declared.size === 0 && canLoad(script, helpersModule)) {
    const naming = namingFor(script, importedHelpers(script, helpersModule), [], '');
    const specifier = (helper: HelperName): string =>
      naming(helper) === helper ? helper : `${helper} as ${naming(helper)}`;
    const source = JSON.stringify(specifierOf(helpersModule));
    const additionsFor: Home['additionsFor'] = (used) => ({
      imports: [`import { ${used.toSorted().map(specifier).join(', ')} } from ${source}`],
    });
    return {
      naming,
      isShared: true,
      shadowedGlobal: undefined,
      lacksAllHeaders: helpersModule.lacksAllHeaders,
      additionsFor,
    };
  }
  const rank = typedClassicScripts.indexOf(script.path);
  const naming = namingFor(script, declared, takenGlobals, rank > 0 ? String(rank + 1) : '');
  const { isTypeScript, style, program } = script;
  const additionsFor: Home['additionsFor'] = (used) => {
    const missing = withDependencies(used, isTypeScript).filter((helper) => !declared.has(helper));
    return { appended: printHelpers(missing, { isTypeScript, style, naming }) };
  };
  const shadowedGlobal = HELPER_GLOBALS.find((name) => script.lookUp(name, program));
  return { naming, isShared: false, shadowedGlobal, lacksAllHeaders: lacksAllHeaders(script.text), additionsFor };
}

/** The shared module, or what has to be added to that of an earlier run. */
export function sharedModule(used: readonly HelperName[], module: HelpersModule): Generated[] {
  const { isTypeScript, isCommonJs, style, existing } = module;
  const missing = withDependencies(used, isTypeScript).filter((helper) => !existing?.includes(helper));
  if (missing.length === 0) return [];
  const code = printHelpers(missing, { isTypeScript, style, prefix: isCommonJs ? '' : 'export ' });
  const exported = missing.map((helper) => `exports.${helper} = ${helper}${style.semicolons ? ';' : ''}\n`);
  const parts = [existing ? '' : `${MODULE_HEADER}\n`, code, ...(isCommonJs ? [exported.join('')] : [])];
  return [{ path: module.path, text: parts.join('\n') }];
}
