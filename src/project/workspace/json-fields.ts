export type JsonFields = Readonly<Partial<Record<string, unknown>>>;

/** For JSON of any shape. A value that is no object or array has no fields. */
export function fieldsOf(value: unknown): JsonFields {
  return typeof value === 'object' && value !== null ? (value as JsonFields) : {};
}
