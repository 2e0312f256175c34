// File names as scripts write them, as disks store them, and the patterns that match them.
import { isUtf8 } from "node:buffer";
import { isAscii } from "../../../../formats/text/code-page.ts";
import type { TextCodec } from "../../adapters/params.ts";
import type { ByteString } from "../../machine/memory.ts";
import type { Path } from "./folder.ts";

/** Windows reads dots and blanks after `..` as `..` too. */
const LEADS_UP = /^\.[. ]+$/;

/** Undefined for a name that leads out. A drive, or anything else up to a colon, is dropped, as other servers do. */
export function pathOf(name: ByteString): Path | undefined {
  const path = name.slice(name.lastIndexOf(":") + 1).split(/[\\/]/);
  return path.some((part) => LEADS_UP.test(part)) ? undefined : path.filter((part) => part !== "" && part !== ".");
}

/** A name is in the script's code page if it was made on Linux, and in UTF-8 if it was copied from Windows. */
export class Spelling {
  constructor(private readonly codec: TextCodec) {}

  /** The same for all the ways to write one name. */
  fold(name: ByteString): string {
    return (this.asUtf8(name) ?? this.codec.decode(name)).toLowerCase();
  }

  forScript(stored: ByteString): ByteString {
    const text = this.asUtf8(stored);
    return text === undefined ? stored : this.codec.encode(text);
  }

  /** For a new file. Only Linux takes any bytes for a name. */
  forDisk(name: ByteString): ByteString {
    return process.platform === "linux" ? name : Buffer.from(this.codec.decode(name)).toString("latin1");
  }

  private asUtf8(name: ByteString): string | undefined {
    if (isAscii(name)) return name;
    const bytes = Buffer.from(name, "latin1");
    return isUtf8(bytes) ? bytes.toString() : undefined;
  }
}

export const hasWildcards = (name: ByteString): boolean => /[*?]/.test(name);

/** With `*` and `?`. It goes back only to the latest star, where a regular expression could take for ever. */
export function matches(pattern: string, name: string): boolean {
  let star = -1;
  let retry = 0;
  let wanted = 0;
  for (let at = 0; at < name.length; ) {
    if (pattern[wanted] === "*") [star, retry] = [wanted++, at];
    else if (pattern[wanted] === "?" || pattern[wanted] === name[at]) [wanted, at] = [wanted + 1, at + 1];
    else if (star >= 0) [wanted, at] = [star + 1, ++retry];
    else return false;
  }
  return /^\**$/.test(pattern.slice(wanted));
}
