export interface Helper {
  /** Its doc comment, by which a later run also knows it. */
  readonly purpose: string;
  /** Indented by two spaces, with double quotes and semicolons. What stands in «…» is for TypeScript only. */
  readonly code: string;
}
