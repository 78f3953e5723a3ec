// What the summary of a run says about the helper, and about the files that were passed over.
import path from 'node:path';
import type { Notes, Run } from 'syngmod';
import { commonFolder } from '../helper/files';
import type { HelperUse, Needs } from './convert';
import type { Library } from './facts';
import type { Plan } from './plan';

/** A path that a shell takes without quotes. */
const PLAIN_PATH = /^[\w./-]*$/;

export function notesFor(needs: readonly Needs[], plan: Plan, run: Run): Notes {
  const uses = needs.filter((each) => each !== undefined);
  return {
    opening: copiesNote(uses, plan, run),
    closing: [
      ...nameNote(uses, plan),
      ...scriptsNote(uses, plan),
      ...librariesNote(plan),
      ...sharedNote(uses, plan),
    ],
  };
}

function copiesNote(
  uses: readonly HelperUse[],
  { earlierCopies }: Plan,
  { command, isWritten }: Run,
): string[] {
  const copies = uses.filter(({ home }) => home === 'copy');
  const [first] = copies;
  const count = copies.length + earlierCopies;
  if (!first || count < 2) {
    return [];
  }
  const folder = commonFolder(copies.map((copy) => copy.path));
  const shared = path.posix.join(PLAIN_PATH.test(folder) ? folder : '', 'api-fetch.js');
  const advice = isWritten ? 'run `syngmod undo`, and then' : 'run';
  return [
    `${count} classic scripts have a copy of ${first.name} each, since they cannot import it. For one copy, ${advice}:`,
    `  ${command} --option shared=${shared}`,
  ];
}

function nameNote(uses: readonly HelperUse[], { wantedName }: Plan): string[] {
  const otherName = uses.find(({ name }) => name !== wantedName)?.name;
  if (!otherName) {
    return [];
  }
  return [`Note: the helper is called ${otherName} in this project, and not ${wantedName}.`];
}

function scriptsNote(uses: readonly HelperUse[], { features, module, shared }: Plan): string[] {
  const earlierHelpers = [module?.present, shared?.present].filter((each) => each !== undefined);
  const runsScripts =
    features.includes('scripts') &&
    earlierHelpers.every((helper) => helper.features.includes('scripts'));
  if (uses.length === 0 || runsScripts) {
    return [];
  }
  return ['Note: jQuery 3 runs a JavaScript response by itself, and fetch will not.'];
}

function librariesNote({ libraries }: Plan): string[] {
  const counted = (kind: Library, one: string, many: string): string[] => {
    const count = libraries.filter((library) => library === kind).length;
    const noun = count === 1 ? one : many;
    return count === 0 ? [] : [`${count} ${noun}`];
  };
  const counts = [
    ...counted('minified', 'minified file with calls', 'minified files with calls'),
    ...counted('jquery', 'copy of jQuery', 'copies of jQuery'),
  ];
  return counts.length > 0 ? [`Not rewritten: ${counts.join(' and ')}.`] : [];
}

function sharedNote(uses: readonly HelperUse[], { shared }: Plan): string[] {
  if (!shared || shared.present || !uses.some(({ home }) => home === 'shared')) {
    return [];
  }
  if (shared.isNew) {
    const source = encodeURI(shared.path.replace(/\.ts$/, '.js'));
    return [
      `Every page must load the helper first, from where you serve it: <script src="${source}"></script>`,
    ];
  }
  return [
    `${shared.names.apiFetch} is at the end of ${shared.path}. Every page must load that before it makes a request.`,
  ];
}
