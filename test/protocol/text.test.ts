import { readFileSync } from "node:fs";
import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { BitReader, BitWriter } from "../../src/protocol/bits.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { writeHuffman } from "../../src/protocol/huffman.ts";
import { Chat, SetShopName, ShowDialog } from "../../src/protocol/index.ts";
import { hexOf } from "./recordings.ts";

const test = suite("text");

function throughWire(type, value, encoding) {
  const dialect = dialectOf("0.3.7", encoding);
  return type.outgoing.decode(type.outgoing.encode(value, dialect), dialect);
}

test("code pages give the bytes that Windows gives", () => {
  for (const [encoding, text, hex] of [
    ["windows-1252", "é€", "e980"],
    ["windows-1251", "Привет", "cff0e8e2e5f2"],
    ["gbk", "a中文", "61d6d0cec4"],
    ["shift_jis", "表ｱ", "955cb1"],
  ]) {
    assert.is(hexOf(codePageOf(encoding).encode(text)), hex);
    assert.is(codePageOf(encoding).decode(Buffer.from(hex, "hex")), text);
  }
});

test("a single-byte code page gives back every byte, also those that it lacks", () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const page of [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]) {
    const codePage = codePageOf(`windows-${page}`);
    assert.is(hexOf(codePage.encode(codePage.decodeExactly(bytes))), hexOf(bytes), codePage.name);
  }
});

test("a character that the code page lacks becomes one question mark", () => {
  for (const encoding of ["windows-1252", "windows-1251", "gbk", "shift_jis"]) {
    assert.is(Buffer.from(codePageOf(encoding).encode("aก😀\ufffdb")).toString("latin1"), "a???b", encoding);
  }
  assert.is(hexOf(codePageOf("utf-8").encode("😀")), "f09f9880");
});

test("an encoding that is unknown or unusable is refused by name", () => {
  assert.throws(() => dialectOf("0.3.7", "klingon"), /"klingon" is unknown.*windows-1251/);
  for (const name of ["", "constructor", "utf-16le", "utf-7", "base64", "hex"]) {
    assert.throws(
      () => codePageOf(name),
      (error) => error instanceof RangeError,
      name,
    );
  }
});

test("spellings of an encoding share a dialect, and versions do not", () => {
  assert.is(dialectOf("0.3.7", "CP1251"), dialectOf("0.3.7", "windows-1251"));
  assert.is.not(dialectOf("0.3DL", "windows-1251").index, dialectOf("0.3.7", "windows-1251").index);
});

test("cut and split keep characters whole and pieces full", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."a é中表ｱЖ😀"), maxLength: 40, size: "max" });
  const encodings = fc.constantFrom("windows-1252", "gbk", "shift_jis", "utf-8");
  const property = fc.property(texts, encodings, fc.integer({ min: 4, max: 30 }), (text, encoding, maxBytes) => {
    const page = codePageOf(encoding);
    const pieces = page.split(text, maxBytes);
    assert.is(pieces.join(""), text);
    assert.is(pieces[0], page.cut(text, maxBytes));
    assert.is(pieces.map((piece) => hexOf(page.encode(piece))).join(""), hexOf(page.encode(text)));
    pieces.forEach((piece, i) => {
      assert.ok(page.encode(piece).length <= maxBytes);
      if (pieces[i + 1]) assert.ok(page.encode(piece + [...pieces[i + 1]][0]).length > maxBytes);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
  assert.equal(codePageOf("gbk").split("中文", 1), ["中", "文"]);
});

test("text too long for its field is cut between characters", () => {
  const long = "中".repeat(3000);
  assert.is(throughWire(Chat, { player: 0, text: long }, "gbk").text, "中".repeat(127));
  assert.is(throughWire(SetShopName, { name: long }, "gbk").name, "中".repeat(15));
  const dialog = { dialog: 1, style: 0, title: "", leftButton: "", rightButton: "", body: long };
  assert.is(throughWire(ShowDialog, dialog, "gbk").body, "中".repeat(1023));
});

test("each byte has the Huffman code that open.mp gives it", () => {
  const { codes } = JSON.parse(
    readFileSync(new URL("../fixtures/captures/huffman-codes.json", import.meta.url), "utf8"),
  );
  assert.is(codes.length, 256);
  codes.forEach((code, byte) => {
    const writer = new BitWriter();
    writeHuffman(writer, Uint8Array.of(byte));
    const reader = new BitReader(writer.view());
    const written = Array.from({ length: reader.c16() }, () => reader.bits(1)).join("");
    assert.is(written, (code + codes[0]).slice(0, Math.ceil(code.length / 8) * 8));
  });
});

test.run();
