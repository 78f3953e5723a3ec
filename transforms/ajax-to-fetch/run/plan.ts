// Decides, for the whole run, where the helper lives, what it is called and what it must do.
import { type MigrationOptions, type Setting, SyngError } from 'syngmod';
import { type FileNeeds, moduleFor, sharedScriptFor } from '../helper/files';
import type { HelperPlan } from '../helper/home';
import {
  checkWantedName,
  freeNames,
  helperWordsIn,
  type Names,
  USUAL_NAMES,
  wantedNameIn,
} from '../helper/names';
import type { WrittenHelper } from '../helper/print';
import type { Feature } from '../helper/text';
import { hookModeOf } from '../hooks/policy';
import type { Facts, Library } from './facts';

export interface Plan extends HelperPlan {
  /** The modules whose `ajax` takes jQuery's settings. */
  readonly modules: readonly string[];
  readonly wantedName: string;
  /** The settings for which a ported `ajaxSetup` gives a value. */
  readonly defaults: readonly string[];
  readonly portsHooks: boolean;
  /** How many scripts have a copy of the helper from an earlier run. */
  readonly earlierCopies: number;
  readonly libraries: readonly Library[];
}

export function planRun(facts: readonly Facts[], setting: Setting): Plan {
  const { options } = setting;
  const wantedName = wantedNameIn(options);
  checkWantedName(wantedName);
  const { module, shared } = helperFilesFor(facts, setting);

  const allFeatures = facts.flatMap(({ features, helper }) => [
    ...features,
    ...(helper?.features ?? []),
  ]);
  const features = [...new Set(allFeatures)];
  for (const { path, helper } of facts) {
    checkEarlierHelper(path, helper, features);
  }
  for (const file of [module, shared].filter((each) => each !== undefined)) {
    checkEarlierHelper(file.path, file.present, features);
  }

  const copies = facts.flatMap(({ helper }) => (helper?.isCopy ? [helper] : []));
  return {
    modules: options['from'] ?? [],
    module,
    shared,
    names: copies[0]?.names ?? namesFreeIn(facts, '', options),
    wantedName,
    suffixes: suffixesFor(facts, copies.length),
    features,
    defaults: facts.flatMap(({ defaults = [] }) => defaults),
    portsHooks: hookModeOf(options) === 'port',
    earlierCopies: copies.length,
    libraries: facts.flatMap(({ library }) => library ?? []),
  };
}

/** Names that neither the project nor the further text uses. */
function namesFreeIn(facts: readonly Facts[], text: string, options: MigrationOptions): Names {
  const taken = new Set([...facts.flatMap(({ names }) => names), ...helperWordsIn(text, options)]);
  const wanted = { ...USUAL_NAMES, apiFetch: wantedNameIn(options) };
  return freeNames(wanted, (name) => taken.has(name) || taken.has(`${name}Copy`));
}

function helperFilesFor(
  facts: readonly Facts[],
  setting: Setting,
): Pick<Plan, 'module' | 'shared'> {
  const users = facts.flatMap(({ user }) => user ?? []);
  const findNames = (text: string): Names => namesFreeIn(facts, text, setting.options);
  const ofModules: FileNeeds = {
    users: users.filter(({ loading }) => loading !== 'classic'),
    earlier: facts.find(({ isHelpersModule }) => isHelpersModule)?.path,
    findNames,
  };
  const ofClassicScripts: FileNeeds = {
    users: users.filter(({ loading }) => loading === 'classic'),
    earlier: facts.find(({ isSharedScript }) => isSharedScript)?.path,
    findNames,
  };
  const module = moduleFor(ofModules, setting);
  const shared = sharedScriptFor(ofClassicScripts, setting);
  if (module && module.path === shared?.path) {
    throw new SyngError(
      `${module.path} cannot be both the module of the helper and the shared script.`,
    );
  }
  return { module, shared };
}

/** A helper from an earlier run is never rewritten, so it has to know the ported hooks already. */
function checkEarlierHelper(
  path: string,
  helper: WrittenHelper | undefined,
  features: readonly Feature[],
): void {
  const hookFeatures = features.filter((feature) => feature !== 'scripts');
  if (!helper || hookFeatures.every((feature) => helper.features.includes(feature))) {
    return;
  }
  const advice = 'Port them there by hand, and run again with --option globalHooks=ignore';
  throw new SyngError(
    `${path} has ${helper.names.apiFetch} from a run that did not port these hooks. ${advice}.`,
  );
}

/** Numbers the new copies in TypeScript's classic scripts. The very first copy has no number. */
function suffixesFor(facts: readonly Facts[], earlierCopies: number): Record<string, string> {
  const getsTypedCopy = ({ user, helper }: Facts): boolean =>
    user?.loading === 'classic' && user.isTypeScript && !helper;
  const entries = facts.filter(getsTypedCopy).map(({ path }, index): [string, string] => {
    const number = earlierCopies + index + 1;
    return [path, number === 1 ? '' : String(number)];
  });
  return Object.fromEntries(entries);
}
