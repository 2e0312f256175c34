// crashdetect's callback and natives. The log has a backtrace for each error without it.
import { defineLibrary } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { callWithCopies } from "../../library/call-arguments.ts";

function backtraceOf({ machine, name: script }: PawnScript): string {
  const lines = machine.backtrace().map(({ address, name = "??", file, line }, depth) => {
    const place = file ? `at ${file}:${line}` : `in ${script}.amx`;
    return `#${depth} ${address.toString(16).padStart(8, "0")} in ${name} () ${place}`;
  });
  return ["AMX backtrace:", ...lines].join("\n");
}

export const crashdetectPlugin = defineLibrary("crashdetect", ({ native, onScriptError }) => {
  onScriptError((script, code) => {
    if (!script.has("OnRuntimeError")) return false;
    const suppress = new Int32Array(1);
    callWithCopies(script, "OnRuntimeError", [code, { specifier: "v", address: 0, cells: suppress }]);
    return suppress[0] !== 0;
  });
  native(["PrintBacktrace", "PrintAmxBacktrace"], [caller], (script) => script.log("info", backtraceOf(script)));
  native(["GetBacktrace", "GetAmxBacktrace"], [caller, out.text], (script, put) => put(backtraceOf(script)) >= 0);
  const noNativeCode = { inert: "a script calls no native code here" };
  native("PrintNativeBacktrace", [], () => true, noNativeCode);
  native("GetNativeBacktrace", [out.bytes], (put) => put("") >= 0, noNativeCode);
});
