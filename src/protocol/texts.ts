// Fields that hold text. Text that is too long for its field is cut between characters.
import type { CodePage } from "../formats/text/code-page.ts";
import { huffmanBits, MAX_HUFFMAN_BITS, readHuffman, writeHuffman } from "./huffman.ts";
import type { Field } from "./layout.ts";
import { u8, u16, u32 } from "./numbers.ts";

function encodeWithin(text: string, maxBytes: number, codePage: CodePage): Uint8Array {
  const bytes = codePage.encode(text);
  return bytes.length <= maxBytes ? bytes : codePage.encode(codePage.cut(text, maxBytes));
}

function beforeZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function prefixedText(length: Field<number>, maxBytes: number): Field<string> {
  return {
    read: (reader, dialect, untrusted) =>
      dialect.codePage.decodeExactly(reader.take(length.read(reader, dialect, untrusted))),
    write(writer, text, dialect) {
      const bytes = encodeWithin(text, maxBytes, dialect.codePage);
      length.write(writer, bytes.length, dialect);
      writer.put(bytes);
    },
  };
}

export const str8: Field<string> = prefixedText(u8, 0xff);
export const str16: Field<string> = prefixedText(u16, 0xffff);
export const str32: Field<string> = prefixedText(u32, 0xffffffff);

const ZEROS = new Uint8Array(32);

/** 32 bytes, of which the game needs the last to be zero. */
export const text32: Field<string> = {
  read: (reader, { codePage }) => codePage.decodeExactly(beforeZero(reader.take(ZEROS.length))),
  write(writer, text, { codePage }) {
    const bytes = encodeWithin(text, ZEROS.length - 1, codePage);
    writer.put(bytes);
    writer.put(ZEROS, bytes.length);
  },
};

function bytesThatFitHuffman(bytes: Uint8Array): number {
  let count = 0;
  for (let bitCount = 0; count < bytes.length; count++) {
    bitCount += huffmanBits(bytes.subarray(count, count + 1));
    if (bitCount > MAX_HUFFMAN_BITS) break;
  }
  return count;
}

export const huffmanText: Field<string> = {
  read: (reader, { codePage }) => codePage.decodeExactly(beforeZero(readHuffman(reader))),
  write(writer, text, { codePage }) {
    const bytes = beforeZero(codePage.encode(text));
    const fits = huffmanBits(bytes) <= MAX_HUFFMAN_BITS;
    writeHuffman(writer, fits ? bytes : encodeWithin(text, bytesThatFitHuffman(bytes), codePage));
  },
};
