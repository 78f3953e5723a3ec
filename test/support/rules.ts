import { type Files, lines, Project } from './project';

const RULES = lines(
  '(:use "lib/macros.syng")',
  '(:rule no-ping (:match (named! ping $a)) (:fix "pong($a)") (:message "Send $a with pong.") (:files "!*.test.js"))',
  '(:rule no-pong (:match (named! pong $a)) (:fix "send($a)") (:import "import { send } from \'../net\'") (:severity warning))',
  '(:rule noted (:match (call note)) (:severity info))',
);

/** A project whose `rules/r.syng` has an error, a warning and a note, and uses a file of macros. */
export const withRules = (files: Files) =>
  new Project({
    'rules/r.syng': RULES,
    'rules/lib/macros.syng': '(:def named (call \\1 \\2))',
    ...files,
  });
