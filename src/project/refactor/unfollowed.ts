// Places that may use a renamed thing in a way that cannot be followed. They are listed, and left.
import { wordPattern } from '../../core/text/scanning';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { memberOf } from '../../languages/javascript/syntax/accesses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isDirectEval } from '../../languages/javascript/syntax/operands';
import type { Problem } from '../workspace/problem';
import { exportsOfAlternates } from './alternate-modules';
import { importDoubt } from './doubtful-imports';
import { exportedObjectOf } from './exported-object';
import { looseNamespaces } from './loose-namespaces';
import { codeIn } from './names';
import { type Code, type ProjectFile, remarkAt, spotOf } from './project';
import type { RenamedExport } from './renamed-export';
import type { TiedMentions } from './tied-mentions';
import { importsInTemplates } from './unparsed-templates';

/** A tag with a type, such as `@param {Book}`. */
const JSDOC_TYPE = /@\w+\s*\{[^@\n]*\}/g;

export function unfollowedUses(tied: TiedMentions, renamed: RenamedExport): Problem[] {
  const { name, project } = renamed;
  const exporting = tied.members.filter(({ isExporting }) => isExporting);
  const homes = new Set(exporting.map(({ source }) => source.realPath));
  const changedFiles = [...new Set(tied.members.map(({ source }) => source))];
  return [
    ...looseNamespaces(homes, renamed),
    ...doubtfulNamesakes(tied, homes, renamed),
    ...exportsOfAlternates(renamed),
    ...importsInTemplates(renamed),
    ...project.gather(changedFiles, (source) => [
      ...dynamicUses(source, name),
      ...usesInJsDoc(source, name),
    ]),
  ];
}

/** Lists the other mentions of the same name that may be the renamed thing after all. */
function doubtfulNamesakes(
  { members, namesakes }: TiedMentions,
  homes: ReadonlySet<string>,
  renamed: RenamedExport,
): Problem[] {
  const { name } = renamed;
  const leakingFiles = new Set(members.filter(mayLeak).map(({ source }) => source));
  const doubtAbout = (namesake: Code): string | undefined => {
    const { source, script, node } = namesake;
    if (scopesOf(script.file()).isGlobal(node)) {
      return leakingFiles.has(source) ? `nothing in scope declares this ${name}` : undefined;
    }
    if (homes.size === 0) {
      return undefined;
    }
    const doubtAtHome = homes.has(source.realPath) ? commonJsDoubt(namesake) : undefined;
    return doubtAtHome ?? importDoubt(namesake, renamed);
  };
  return namesakes.flatMap((namesake) => {
    const doubt = doubtAbout(namesake);
    if (!doubt) {
      return [];
    }
    return [remarkAt(spotOf(namesake), `${doubt}, so it may be the ${name} that is renamed`)];
  });
}

/** In a sloppy script, a function that is declared in a block is visible outside it too. */
function mayLeak({ script, node }: Code): boolean {
  const file = script.file();
  const declarer = file.seatOf(node)?.key === 'id' ? file.parent(node) : undefined;
  return declarer?.type === 'FunctionDeclaration' && dialectOf(file).syntax === 'js';
}

/** A CommonJS module may reach its own exports as `this`, or by another name. */
function commonJsDoubt({ source, script, node }: Code): string | undefined {
  if (!source.links().isCommonJs) {
    return undefined;
  }
  const file = script.file();
  const parent = file.parent(node);
  if (parent && memberOf(parent)?.object.type === 'ThisExpression') {
    return '`this` may be the exports here';
  }
  return exportedObjectOf(file).keys.has(node) ? 'this object may be the exports' : undefined;
}

/** Lists each `eval`, and each `with` that has the name in it. */
function dynamicUses(source: ProjectFile, name: string): Problem[] {
  if (!/\b(eval|with)\s*\(/.test(source.text)) {
    return [];
  }
  const word = wordPattern(name);
  const isDynamic = (node: Node, file: SourceFile): boolean => {
    if (node.type === 'WithStatement') {
      return word.test(file.slice(node));
    }
    return isDirectEval(node);
  };
  const message = `what ${name} means here is known only at run time`;
  return codeIn(source, isDynamic).map((code) => remarkAt(spotOf(code), message));
}

function usesInJsDoc(source: ProjectFile, name: string): Problem[] {
  const word = wordPattern(name);
  const message = `this JSDoc type mentions ${name}, and comments are not changed`;
  const uses: Problem[] = [];
  for (const { file, offset } of source.document().scripts()) {
    // TypeScript ignores the types in its comments.
    const comments = dialectOf(file()).syntax === 'js' ? file().comments : [];
    for (const { start, value } of comments.filter((comment) => comment.value.startsWith('*'))) {
      const valueStart = offset + start + '/*'.length;
      for (const { 0: tag, index } of value.matchAll(JSDOC_TYPE)) {
        const type = tag.slice(tag.indexOf('{'));
        if (word.test(type)) {
          uses.push(remarkAt({ source, start: valueStart + index }, message));
        }
      }
    }
  }
  return uses;
}
