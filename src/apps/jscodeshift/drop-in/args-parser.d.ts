declare module 'jscodeshift/src/argsParser' {
  interface Reader {
    parse(words: string[]): {
      options: Record<string, unknown>;
      positionalArguments: (string | number)[];
    };
  }
  const argsParser: { options(flags: Record<string, object>): Reader };
  export = argsParser;
}
