// The text that sscanf takes apart, and the place that it has come to.
import type { ByteString } from "../../machine/memory.ts";
import { Cursor } from "../cursor.ts";

const SPACE = 32;
export const SPACES = " ";

export class Input extends Cursor {
  constructor(
    text: ByteString,
    public delimiters: string = SPACES,
  ) {
    super(text);
    this.skipSpace();
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Where a value should start, this means that it is empty. */
  get isAtDelimiter(): boolean {
    return !this.isAtEnd && this.delimiters.includes(this.text[this.at]);
  }

  /** White space ends a value whatever the delimiters are. */
  get isAtBreak(): boolean {
    return this.isAtEnd || this.isAtSpace || this.isAtDelimiter;
  }

  takeWord(): ByteString {
    const start = this.at;
    while (!this.isAtBreak) this.at++;
    return this.text.slice(start, this.at);
  }

  /** One character, or the break or backslash that a backslash escapes. */
  takeCharacter(): ByteString {
    const character = this.text[this.at++];
    if (character !== "\\" || this.isAtEnd) return character;
    return this.isAtBreak || this.text[this.at] === "\\" ? this.text[this.at++] : character;
  }

  /**
   * Up to a delimiter, or all the rest. It takes that delimiter too, and `next` may take another: the plugin passes
   * over an empty value after a string, and scripts' files are written to suit.
   */
  takeString(takesRest: boolean): ByteString {
    const endsAtSpace = this.delimiters === SPACES;
    let text = "";
    while (!this.isAtEnd && (takesRest || !(endsAtSpace ? this.isAtSpace : this.isAtDelimiter))) {
      if (this.at === this.text.length - 1 && this.text[this.at] === "\\") break;
      text += this.takeCharacter();
    }
    if (!this.isAtEnd) this.at++;
    return text;
  }

  /** Goes past `text`, wherever it is in the rest. */
  find(text: ByteString): boolean {
    const found = this.text.indexOf(text, this.at);
    if (found >= 0) this.at = found + text.length;
    return found >= 0;
  }

  /** Goes on to the next value. */
  next(): void {
    this.skipSpace();
    if (this.isAtDelimiter) this.at++;
    this.skipSpace();
  }

  private get isAtSpace(): boolean {
    return this.text.charCodeAt(this.at) <= SPACE;
  }

  private skipSpace(): void {
    while (this.isAtSpace) this.at++;
  }
}
