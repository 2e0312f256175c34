/** A place in a text that is being parsed. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** Goes past what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
