import { SyngError } from '../../core/text/error';
import {
  type ModuleKind,
  moduleKindOf as kindOfScript,
} from '../../languages/javascript/modules/module-kind';
import { javascript } from '../../project/workspace/languages';
import { type SourceOptions, withDocument } from '../../project/workspace/source-text';

/**
 * Whether a source is a module or a classic script. A page or a component must hold exactly one
 * script.
 */
export function moduleKindOf(source: string, options: SourceOptions = {}): ModuleKind {
  return withDocument(source, javascript, options, (document) => {
    const scripts = document.scripts();
    const [script] = scripts;
    if (!script || scripts.length > 1) {
      throw new SyngError(
        `${document.path} holds ${scripts.length} scripts, and moduleKindOf needs exactly one.`,
      );
    }
    return kindOfScript(script.file());
  });
}
