export function version(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- by name, a bundle finds it too
  const manifest = require('syngmod/package.json') as { version: string };
  return manifest.version;
}
