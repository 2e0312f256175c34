// Text for transport, and the hash that old modes keep their passwords in.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { inAnyCase } from "../../../../formats/any-case.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { bool, caller, int, optional } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { shortBytes } from "./cell-string.ts";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MOST_BYTES_IN_A_LINE = 63;

const uuCharacter = (sixBits: number): string => String.fromCharCode(sixBits === 0 ? 96 : sixBits + 32);
const uuValue = (character: string): number => (character.charCodeAt(0) - 32) & 63;

/** A line of uuencoding is its count of bytes, and then Base64 in another alphabet. */
function uuencode(bytes: Buffer): ByteString {
  const digits = [...bytes.toString("base64")].map((digit) => uuCharacter(Math.max(0, BASE64.indexOf(digit))));
  return `${uuCharacter(bytes.length)}${digits.join("")}\n`;
}

function uudecode(line: ByteString): Buffer {
  const bytes = Buffer.alloc(line === "" ? 0 : uuValue(line));
  bytes.write([...line.slice(1)].map((character) => BASE64[uuValue(character)]).join(""), "base64");
  return bytes;
}

const urlencode = (text: ByteString): ByteString =>
  text.replace(/[^\w.~-]/g, (byte) => `%${Buffer.from(byte, "latin1").toString("hex").toUpperCase()}`);

const urldecode = (text: ByteString): ByteString =>
  text.replace(/%([\da-f]{2})/gi, (_all, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

export const encodings = defineLibrary("Pawn", ({ native, module }) => {
  const comesFromOpenMp = ({ machine, serverFolder }: PawnScript): boolean =>
    machine.findVariable("__OPEN_MP_VERSION") >= 0 ||
    module.sample(() => existsSync(inAnyCase(serverFolder, "config.json")));

  native("uuencode", [caller, int, int, int, int], ({ memory }, to, from, count, size) => {
    if (count < 0 || count > MOST_BYTES_IN_A_LINE) return memory.writeString(to, "", size);
    memory.indexOf(from, Math.ceil(count / 4));
    return memory.writeString(to, uuencode(Buffer.from(memory.bytes.subarray(from, from + count))), size, true);
  });
  native("uudecode", [caller, int, shortBytes, int], ({ memory }, to, line, size) => {
    const bytes = uudecode(line);
    const fitting = bytes.subarray(0, Math.max(0, size * 4));
    memory.indexOf(to, Math.ceil(fitting.length / 4));
    memory.bytes.set(fitting, to);
    return bytes.length;
  });
  for (const [name, recode] of Object.entries({ urlencode, urldecode })) {
    native(name, [caller, int, shortBytes, int, optional(bool, false)], ({ memory }, to, text, size, packs) =>
      memory.writeString(to, recode(text), size, packs),
    );
  }

  native(
    ["SHA256_Hash", "SHA256_PassHash"],
    [caller, shortBytes, shortBytes, int, int],
    (script, password, salt, to, size) => {
      const hash = createHash("sha256").update(password + salt, "latin1");
      const digits = hash.digest("hex").toUpperCase();
      // SA-MP writes `size` digits and then the end, open.mp one fewer. Accounts hold the hashes that their server gave.
      const isOneLonger = size > 0 && size <= digits.length && !comesFromOpenMp(script);
      script.memory.writeString(to, digits, isOneLonger ? size + 1 : size);
      return digits.length + 1;
    },
  );
});
