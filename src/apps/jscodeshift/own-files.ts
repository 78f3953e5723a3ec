import path from 'node:path';

const OWN_FOLDER = path.join(__dirname, '../..', path.sep);

/** Whether the file is a module of syngmod itself, and so no part of a user's transform. */
export function isOwnFile(file: string): boolean {
  return file.startsWith(OWN_FOLDER);
}
