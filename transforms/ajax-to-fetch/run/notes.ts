// What the summary of a run says about the helper, and about the files that were passed over.
import path from 'node:path';
import type { Notes, Run } from 'syngmod';
import { commonFolder } from '../helper/files';
import type { Needs } from './convert';
import type { Plan } from './plan';

function copiesNote(
  copies: readonly NonNullable<Needs>[],
  { earlierCopies }: Plan,
  { command, isWritten }: Run,
): string[] {
  const [first] = copies;
  const count = copies.length + earlierCopies;
  if (!first || count < 2) {
    return [];
  }
  const folder = commonFolder(copies.map((copy) => copy.path));
  const shared = path.posix.join(/^[\w./-]*$/.test(folder) ? folder : '', 'api-fetch.js');
  const advice = isWritten ? 'run `syngmod undo`, and then' : 'run';
  return [
    `${count} classic scripts have a copy of ${first.name} each, since they cannot import it. For one copy, ${advice}:`,
    `  ${command} --option shared=${shared}`,
  ];
}

function sharedNote({ shared }: Plan): string[] {
  if (!shared || shared.present) {
    return [];
  }
  const source = encodeURI(shared.path.replace(/\.ts$/, '.js'));
  return shared.isNew
    ? [
        `Every page must load the helper first, from where you serve it: <script src="${source}"></script>`,
      ]
    : [
        `${shared.names.apiFetch} is at the end of ${shared.path}. Every page must load that before it makes a request.`,
      ];
}

function librariesNote({ libraries }: Plan): string[] {
  const counted = (kind: string, one: string, many: string): string[] => {
    const count = libraries.filter((library) => library === kind).length;
    return count === 0 ? [] : [`${count} ${count === 1 ? one : many}`];
  };
  const counts = [
    ...counted('minified', 'minified file with calls', 'minified files with calls'),
    ...counted('jquery', 'copy of jQuery', 'copies of jQuery'),
  ];
  return counts.length > 0 ? [`Not rewritten: ${counts.join(' and ')}.`] : [];
}

export function notesFor(needs: readonly Needs[], plan: Plan, run: Run): Notes {
  const users = needs.filter((each) => each !== undefined);
  const otherName = users.find(({ name }) => name !== plan.wantedName)?.name;
  const presentHelpers = [plan.module?.present, plan.shared?.present];
  const runsScripts =
    plan.features.includes('scripts') &&
    presentHelpers.every((helper) => !helper || helper.features.includes('scripts'));
  const closing = [
    ...(otherName
      ? [`Note: the helper is called ${otherName} in this project, and not ${plan.wantedName}.`]
      : []),
    ...(users.length > 0 && !runsScripts
      ? ['Note: jQuery 3 runs a JavaScript response by itself, and fetch will not.']
      : []),
    ...librariesNote(plan),
    ...(users.some(({ home }) => home === 'shared') ? sharedNote(plan) : []),
  ];
  return {
    opening: copiesNote(
      users.filter(({ home }) => home === 'copy'),
      plan,
      run,
    ),
    closing,
  };
}
