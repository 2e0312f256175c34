/** What a script can do to an engine, and whether it costs the script its instance. Each is one line of a command. */
export const HAZARDS = {
  loop: ["for (let n = 0; ; ) n = n + 1;", "ran over its budget of 100 ms"],
  caught: ["for (;;) try { for (let n = 0; ; ) n = n + 1; } catch {}", "ran over its budget"],
  regex: ['/(a+)+$/.test("a".repeat(60) + "b");', "ran over its budget"],
  jobs: ["const again = () => Promise.resolve().then(again); again();", "ran over its budget"],
  awaits: ["(async () => { for (;;) try { await Promise.resolve(); } catch {} })();", "ran over its budget"],
  recursion: ["const dive = () => dive() + 1; dive();", "threw InternalError: stack overflow"],
  flood: ['for (;;) try { player.message("x".repeat(4000)); } catch {}', "more than their connection can hold"],
  memory: ["globalThis.hoard = []; for (;;) hoard.push(new ArrayBuffer(1e7));", "ran out of its 128 MB", "lost"],
  includes: ["const a = []; a.length = 2 ** 32 - 1; a.includes(1);", "hard deadline of 500 ms", "lost"],
  reverse: ["Array.prototype.reverse.call({ length: 2 ** 40 });", "hard deadline", "lost"],
  indexOf: ['"a".repeat(2e6).indexOf("a".repeat(1e5) + "b");', "hard deadline", "lost"],
  bigInt: ["const big = (1n << 1000000n) - 1n; for (;;) big.toString();", "hard deadline", "lost"],
  json: ['JSON.parse("[".repeat(1e6));', "overflowed the host's stack", "lost"],
  eval: ['(0, eval)("(".repeat(1e5));', "overflowed the host's stack", "lost"],
};

/** The hazard at `index` is on line `index + 3`. */
export const HAZARD_GAMEMODE = [
  'import { addPlayerClass, on } from "ganton/sdk";',
  "const hazards = {",
  ...Object.entries(HAZARDS).map(([name, [code]]) => `"/${name}": (player) => { ${code} },`),
  '"/ping": (player) => player.message("pong") };',
  "addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });",
  'on("OnPlayerCommandText", (player, text) => { hazards[text](player); return true; });',
].join("\n");

/** On a slow machine these two can run out of time first, which is not what they are to show. */
export const budgetMsFor = (name) => (name === "memory" || name === "flood" ? 20_000 : 100);
