import { INVALID, int, mapped, type Param } from "../adapters/params.ts";
import { spend } from "../library/text/cell-string.ts";
import { warnOnce } from "../library/warnings.ts";
import type { ByteString } from "../machine/memory.ts";

/** One pass over this many takes some milliseconds. */
const MOST_CHARACTERS = 2 ** 18;

/** Text that a plugin works through without a look at the clock. If it is too long for that, the native fails. */
export const longBytes: Param<ByteString> = mapped(int, (address, { memory, script }) => {
  const length = memory.stringLength(address);
  spend(script, length);
  if (length <= MOST_CHARACTERS) return memory.string(address);
  warnOnce(script, `A plugin's native was given a string of more than ${MOST_CHARACTERS} characters`);
  return INVALID;
});
