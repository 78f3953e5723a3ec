import type { WrittenHelper } from '../helper/print';
import type { Feature } from '../helper/text';
import type { User } from '../helper/users';

/** What the survey learns of one script, or of one file of the surroundings. */
export interface Facts {
  readonly path: string;
  /** The names that the helper might get, and that this file uses already. */
  readonly names: readonly string[];
  /** What it needs the helper to do. */
  readonly features: readonly Feature[];
  /** The settings for which its ported `ajaxSetup` gives a value. */
  readonly defaults?: readonly string[];
  /** What an earlier run wrote here. */
  readonly helper?: WrittenHelper | undefined;
  readonly isHelpersModule?: boolean;
  readonly isSharedScript?: boolean;
  /** It is, or holds, code of others that is not rewritten. */
  readonly library?: Library | undefined;
  /** This is set if it has a call to convert. */
  readonly user?: User | undefined;
}

export type Library = 'minified' | 'jquery';
