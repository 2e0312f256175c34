// A debugger as small as can be: it speaks the inspector protocol, and places breakpoints through source maps as
// VS Code and Chrome do.
import { once } from "node:events";
import { generatedPositionFor, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import WebSocket from "ws";
import { until } from "./udp-players.ts";

/** Attaches to a command that was started with `--inspect`. `breakpoints` gives lines by file URL, and may change. */
export async function attachDebugger(run, breakpoints) {
  const [url] = await run.waitFor(/ws:\/\/127\.0\.0\.1:\d+\/[\w-]{36}/);
  const socket = new WebSocket(url).on("error", () => {});
  const [answers, maps, placed, pauses] = [new Map(), new Map(), new Set(), []];
  let lastId = 0;

  const send = (method, params = {}) =>
    new Promise((resolve, reject) => {
      answers.set(++lastId, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
      socket.send(JSON.stringify({ id: lastId, method, params }));
    });

  function placeBreakpoints({ scriptId, url, sourceMapURL, executionContextAuxData }) {
    if (!url.startsWith("ganton-bundle")) return;
    const map = new TraceMap(Buffer.from(sourceMapURL.split(",")[1], "base64").toString());
    maps.set(scriptId, map);
    if (placed.has(url)) return;
    // As Chrome, which takes any other script for an extension's.
    if (!executionContextAuxData.isDefault || !URL.canParse(url)) return;
    placed.add(url);
    for (const [source, lines] of Object.entries(breakpoints)) {
      for (const line of map.sources.includes(source) ? lines : []) {
        const place = generatedPositionFor(map, { source, line, column: 0, bias: LEAST_UPPER_BOUND });
        void send("Debugger.setBreakpointByUrl", { url, lineNumber: place.line - 1, columnNumber: place.column });
      }
    }
  }

  socket.on("message", (data) => {
    const message = JSON.parse(data);
    if (message.method === "Debugger.scriptParsed") placeBreakpoints(message.params);
    else if (message.method === "Debugger.paused") pauses.push(message.params.callFrames[0]);
    else answers.get(message.id)?.(message);
  });
  await once(socket, "open");
  await send("Debugger.enable");
  await send("Runtime.runIfWaitingForDebugger");

  return {
    send,
    /** Waits for the next pause. Gives its place in the source, and the variables of its function. */
    async paused() {
      await until(() => pauses.length > 0 || run.child.exitCode !== null, 30_000);
      if (pauses.length === 0) throw new Error(`Never paused:\n${run.output}`);
      const { location, scopeChain, callFrameId } = pauses.shift();
      const place = { line: location.lineNumber + 1, column: location.columnNumber };
      const { source, line } = originalPositionFor(maps.get(location.scriptId), place);
      const { objectId } = scopeChain.find(({ type }) => type === "local").object;
      const { result } = await send("Runtime.getProperties", { objectId });
      const evaluate = async (expression) =>
        (await send("Debugger.evaluateOnCallFrame", { callFrameId, expression })).result.value;
      return {
        source,
        line,
        evaluate,
        locals: Object.fromEntries(result.map(({ name, value }) => [name, value?.value])),
      };
    },
  };
}
