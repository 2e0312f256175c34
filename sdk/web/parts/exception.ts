/** The names that have a legacy `code`. */
const CODES: Readonly<Record<string, number>> = {
  ...{ IndexSizeError: 1, InvalidCharacterError: 5, NotFoundError: 8, NotSupportedError: 9, InvalidStateError: 11 },
  ...{ SyntaxError: 12, InvalidAccessError: 15, TypeMismatchError: 17, SecurityError: 18, NetworkError: 19 },
  ...{ AbortError: 20, QuotaExceededError: 22, TimeoutError: 23, DataCloneError: 25 },
};

export class DOMException extends Error {
  constructor(message = "", name = "Error") {
    super(message);
    Object.defineProperty(this, "name", { value: String(name), configurable: true });
  }

  get code(): number {
    return Object.hasOwn(CODES, this.name) ? CODES[this.name] : 0;
  }
}
