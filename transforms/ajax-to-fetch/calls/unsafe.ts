/** Thrown wherever a call turns out to be unsafe to convert. It is left, and listed with this. */
export class Unsafe extends Error {
  constructor(reason: string, hint: string) {
    super(`${reason}. ${hint}.`);
  }
}
