// Which of the wanted imports a file has already, and under which names.
import type { ImportOptions, ImportPlan, WantedImport } from '../../../core/edit/plan/imports';
import type { Setting } from '../../../core/edit/setting';
import { Refusal } from '../../../core/template/values';
import { wordPattern } from '../../../core/text/scanning';
import type { Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { isSameModule } from '../modules/same-module';
import { isVariableName } from '../parse/variable-names';
import { type ExistingImport, existingImports, type ExistingName } from './existing';
import { moduleFrom } from './wanted';

export function planImports(
  file: SourceFile,
  options: ImportOptions,
  setting: Setting,
): ImportPlan {
  const { imports: wanted = [], keepImports: keepsUnused = false, asModule = false } = options;
  wanted.filter(({ isForOneMatch }) => isForOneMatch).forEach(checkFilled);
  const renames = new Map<string, string>();
  const names = new Set<string>();
  let mayTakeOverName = false;
  for (const each of wanted) {
    if (each.local === undefined) {
      continue;
    }
    const ownName = providerOf(each, file)?.local.name;
    names.add(ownName ?? each.local);
    if (ownName === undefined) {
      const word = wordPattern(each.local);
      mayTakeOverName ||= word.test(file.text) || word.test(setting.host?.markup() ?? '');
    } else if (ownName !== each.local) {
      renames.set(each.local, ownName);
    }
  }
  const isForOneMatch = wanted.some((each) => each.isForOneMatch);
  return { wanted, keepsUnused, renames, names, mayTakeOverName, asModule, isForOneMatch };
}

function checkFilled({ module, name, local }: WantedImport): void {
  if (module === '' || name === '') {
    throw new Refusal('a hole of the import gives nothing here. Narrow the query.');
  }
  if (local !== undefined && !isVariableName(local)) {
    throw new Refusal(
      `the import would be called ${JSON.stringify(local)}, which no variable can be. Use a filter such as camel, or narrow the query.`,
    );
  }
}

/** Whether a declaring name in some version of the file is that of a wanted import. */
export function isWantedImport({ wanted }: ImportPlan, name: Node, file: SourceFile): boolean {
  return wanted.some((each) => providerOf(each, file)?.local === name);
}

/** The file's imports of the module that `wanted` is from. */
export function importsOfModule(wanted: WantedImport, file: SourceFile): ExistingImport[] {
  const source = moduleFrom(wanted, file.path);
  return existingImports(file).filter(({ module }) => isSameModule(module, source, file.path));
}

/** The file's name for the wanted export. Of several, the one that the template uses is best. */
export function providerOf(wanted: WantedImport, file: SourceFile): ExistingName | undefined {
  const provides = ({ names, isType }: ExistingName): boolean =>
    names.includes(wanted.name ?? '') && (wanted.isType || !isType);
  const providers = importsOfModule(wanted, file).flatMap(({ bindings }) =>
    bindings.filter(provides),
  );
  const namesake = providers.find(({ local }) => local.name === wanted.local);
  return wanted.needsOwnName ? namesake : (namesake ?? providers[0]);
}
