import { babel } from '../packages';

const PLUGINS = [
  '@babel/plugin-transform-class-properties',
  '@babel/plugin-transform-private-methods',
];

/**
 * Under jscodeshift, a TypeScript class sets its parameter properties before its fields. jiti alone
 * leaves fields native, so `to = this.name` would be undefined. Source that this cannot compile is
 * left for jiti to read or report.
 */
export function withClassesAsInJscodeshift(source: string, filename: string | undefined): string {
  if (!/\bclass\b/.test(source)) {
    return source;
  }
  try {
    return babel().transformSync(source, {
      filename,
      configFile: false,
      babelrc: false,
      retainLines: true,
      presets: [require.resolve('@babel/preset-typescript')],
      plugins: PLUGINS.map((name) => require.resolve(name)),
    }).code;
  } catch {
    return source;
  }
}
