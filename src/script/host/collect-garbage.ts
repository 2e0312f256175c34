import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** A WebAssembly memory goes back to the system only when it is collected, and V8 is in no hurry to. */
export function collectGarbageSoon(): void {
  setImmediate(() => {
    if (collect === undefined) {
      setFlagsFromString("--expose-gc");
      collect = runInNewContext("gc") as () => void;
      // Or every context made from here on would have it.
      setFlagsFromString("--no-expose-gc");
    }
    collect();
  });
}
