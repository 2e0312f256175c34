import { defineLibrary } from "../../adapters/library.ts";
import { caller, int } from "../../adapters/params.ts";
import { longBytes } from "../long-bytes.ts";
import { whirlpool } from "./digest.ts";

const HASH_CELLS = 129;

export const whirlpoolPlugin = defineLibrary("Whirlpool", ({ native }) => {
  native("WP_Hash", [caller, int, int, longBytes], (script, buffer, size, text) => {
    if (size < HASH_CELLS) throw new Error(`its buffer has ${size} cells, and a hash needs ${HASH_CELLS}`);
    const digest = whirlpool(Buffer.from(text, "latin1"), () => script.checkBudget());
    script.memory.writeString(buffer, Buffer.from(digest).toString("hex").toUpperCase(), size);
  });
});
