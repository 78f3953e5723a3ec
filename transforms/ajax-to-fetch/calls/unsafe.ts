/** Thrown wherever a site turns out not to be safe to convert. The site is left, and listed with this message. */
export class Unsafe extends Error {
  constructor(reason: string, hint: string) {
    super(`${reason}. ${hint}.`);
  }
}
