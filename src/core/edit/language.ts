import type { TemplateLanguage } from '../template/language';
import type { TemplateSource } from '../template/parts';
import { Document, type Script } from '../tree/document';
import type { Outcome } from './outcome';
import type { WantedImport } from './plan/imports';
import type { Change, Refusals } from './plan/model';
import type { PlanRules } from './plan/rules';
import type { RenderRules } from './render/rules';
import type { FileSetting, OtherEdits, Setting } from './setting';
import type { EditSyntax } from './syntax';
import { Revision } from './verify/revision';
import type { VerifyRules } from './verify/rules';

/** The part of a language that edits need. */
export interface EditLanguage extends TemplateLanguage {
  /** Reads what `--import` or a rule's `:import` gives. A relative module starts from `base`. */
  readImports(source: TemplateSource, base: string): WantedImport[];
  /** A search needs none of these, so they are loaded on first use. */
  editing(): EditingRules;
}

/** How a language is edited. Each stage of an edit declares the rules that it needs. */
export interface EditingRules {
  readonly syntax: EditSyntax;
  readonly plan: PlanRules;
  readonly render: RenderRules;
  readonly verify: VerifyRules;
  /** Adds the imports that `changes` need, and removes those whose last use `rewritten` took. */
  followImports(rewritten: Revision, changes: readonly Change[], setting: Setting): FollowedImports;
  /** What a script has to know of the document round it. */
  settingFor(script: Script, document: Document, given: FileSetting, others?: OtherEdits): Setting;
  /** Takes the masks of `Script.text` out of the edits and the messages. */
  unmask(outcome: Outcome, script: Script, document: Document): Outcome;
}

/**
 * The revisions that put the imports right, or at least one change for which that cannot be done.
 */
export type FollowedImports =
  { readonly revisions: readonly Revision[] } | { readonly refused: Refusals };
