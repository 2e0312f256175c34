import Type from "typebox";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { defineChannel } from "../../src/core/messaging/channel.ts";
import { defineMessage } from "../../src/core/messaging/message.ts";
import { defineModule } from "../../src/core/modules/module.ts";
import { OnFootSync } from "../../src/protocol/index.ts";
import { Guest, startKernel } from "./kernels.ts";

const test = suite("modules");
const plain = (name, more = {}) => defineModule({ name, setup: () => name, ...more });
const refusal = (modules, moduleOptions) =>
  startKernel(modules, { moduleOptions }).then(
    () => "started",
    (error) => error.message,
  );

test("modules start after their needs, are handed them, and stop in reverse", async () => {
  const events = [];
  const logged = (name, more) =>
    plain(name, {
      ...more,
      setup({ needs, onStart, onClosing, onStop }) {
        onStart(async () => events.push(`start ${name} ${JSON.stringify(needs)}`));
        onClosing(() => events.push(`closing ${name}`));
        onStop(() => events.push(`stop ${name}`));
        return name.toUpperCase();
      },
    });
  const bank = logged("bank");
  const { kernel } = await startKernel([logged("shop", { needs: { bank }, wants: { tax: "tax" } }), bank]);
  await kernel.stop();
  const starts = ["start bank {}", 'start shop {"bank":"BANK"}'];
  assert.equal(events, [...starts, "closing shop", "closing bank", "stop shop", "stop bank"]);
});

test("a cycle, a missing need and a name used twice are clear errors", async () => {
  const cycle = [plain("a", { needs: { b: "b" } }), plain("b", { needs: { a: "a" } })];
  assert.is(await refusal(cycle), "Modules need each other in a cycle: a → b → a");
  const shop = plain("shop", { needs: { bank: "bank" } });
  assert.is(
    await refusal([shop, plain("banks")]),
    'The module "shop" needs "bank", which is not loaded; did you mean "banks"?',
  );
  assert.match(await refusal([shop, plain("bank")], { bank: { enabled: false } }), "which is switched off");
  assert.is(await refusal([plain("a"), plain("a")]), 'Two modules are named "a"');
});

test("options get their defaults, and a bad one is named", async () => {
  const spam = plain("spam", {
    options: Type.Object({ limit: Type.Integer({ default: 5 }) }),
    setup: (c) => c.options,
  });
  assert.equal((await startKernel([spam])).kernel.get(spam), { enabled: true, limit: 5 });
  assert.is(await refusal([spam], { spam: { limit: "x" } }), 'modules.spam.limit must be a whole number, not "x"');
  assert.is(await refusal([spam], { spam: { limt: 1 } }), 'modules.spam.limt is not known; did you mean "limit"?');
  assert.is(await refusal([spam], { spm: {} }), 'modules.spm names no module; did you mean "spam"?');
});

test("stopping a module removes all that it registered", async () => {
  const Ping = defineMessage({ name: "Ping", description: "" });
  const Notes = defineChannel("notes");
  const { kernel, context, timeline } = await startKernel();
  let calls = 0;
  context.subscribe(Ping, () => calls++);
  context.onIncoming(OnFootSync, () => false);
  context.clock.every(10, () => calls++);
  context.clock.after(10, () => calls++);
  context.consume(Notes, () => calls++);
  context.playerData(() => calls++);
  context.expose.function("hello", { description: "" }, () => {});
  context.expose.messages(Ping);
  await kernel.stopModule("probe");
  kernel.bus.publish(Ping, []);
  kernel.door.enter("notes", 1);
  kernel.roster.admit(new Guest(kernel));
  timeline.runUntil(100);
  assert.is(calls, 0);
  assert.ok(kernel.packets.incoming.passes(OnFootSync, new Guest(kernel), {}));
  assert.is(kernel.api.natives.size + kernel.api.messages.size, 0);
});

test("player data is made on connect, freed on disconnect, and only for this server's players", async () => {
  const [here, there] = [await startKernel(), await startKernel()];
  const early = new Guest(here.kernel);
  here.kernel.roster.admit(early);
  const made = [];
  const data = here.context.playerData((player) => ({ number: made.push(player) }));
  const [late, foreign] = [new Guest(here.kernel), new Guest(there.kernel)];
  here.kernel.roster.admit(late);
  there.kernel.roster.admit(foreign);
  assert.is(made.length, 2);
  assert.equal([data.of(early), data.of(late)], [{ number: 1 }, { number: 2 }]);
  here.kernel.roster.release(late);
  assert.throws(() => data.of(late), /departed player/);
  for (const stranger of [foreign, {}, 0, undefined]) assert.throws(() => data.of(stranger), /Player data/);
});

test("randomness follows the seed", async () => {
  const draw = async (seed) => Array.from({ length: 300 }, (await startKernel([], { seed })).context.random);
  assert.equal(await draw("a"), await draw("a"));
  assert.not.equal(await draw("a"), await draw("b"));
  assert.is(new Set(await draw("a")).size, 300);
});

test.run();
