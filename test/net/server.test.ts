import { assert, test } from "ganton/test";
import { encipher } from "../../src/net/cipher.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { UnoccupiedSync } from "../../src/protocol/index.ts";
import { networkModule } from "../../src/world/gateway/module.ts";
import { linesOf, payloadOf } from "../protocol/recordings.ts";
import { compose, queryOf } from "./frames.ts";
import { FUZZED_WORLD, fuzz } from "./fuzzer.ts";

const { GANTON_FUZZ_DATAGRAMS = 40_000, GANTON_FUZZ_SEED = "1" } = process.env;

const offer = ({ kernel }, { ip, port }, bytes) =>
  kernel.door.visit(() => kernel.get(networkModule).receive({ ip, port, bytes }));

test(
  "mutated and random datagrams cause no error, and nothing invalid is passed on",
  FUZZED_WORLD,
  async ({ world }) => {
    const seen = await fuzz(world, Number(GANTON_FUZZ_DATAGRAMS), GANTON_FUZZ_SEED);
    for (const name of ["OnFootSync", "AimSync", "DriverSync", "Chat"])
      assert.ok(seen[name] > 0, `no ${name} got through`);
    assert.is((await world.join("Newcomer")).dropReason, undefined);
  },
);

/** The forger knows the port, but not the player's next message number. */
const GUESSES = {
  "tries every number": () => Array.from({ length: 1024 }, (_, step) => 40_000 + 64 * step),
  "guesses nearly right at once": (next) => Array.from({ length: 5 }, (_, step) => next + 40 + step),
};

for (const [how, numbersAfter] of Object.entries(GUESSES))
  test(`someone who forges a player's address and ${how} cannot get them banned`, { source: "" }, async ({ world }) => {
    const carl = await world.join("Carl");
    await carl.spawn();
    await world.advance(120_000);
    const dialect = dialectOf("0.3.7");
    const report = UnoccupiedSync.incoming.decode(
      payloadOf(linesOf("sync-vectors.jsonl").find(({ kind }) => kind === "unoccupied").in),
      dialect,
    );
    for (const [step, number] of numbersAfter(carl.client.link.session.outbox.messagesSent).entries()) {
      const payload = UnoccupiedSync.incoming.encode({ ...report, vehicle: 1 + step }, dialect);
      const messages = [{ number: number & 0xffff, kind: 6, ...payload }];
      offer(world, carl.line.port.address, encipher(compose({ messages }), 7777));
    }
    await world.advance(1000);
    assert.ok(
      world.logs.some((line) => /Carl moved 5 unoccupied vehicles.*: kick/.test(line)),
      "the forgeries were believed",
    );
    assert.is((await world.join("Carl", { ip: carl.line.port.address.ip })).dropReason, undefined);
  });

test("a limit that is met is logged once a minute", { source: "" }, async ({ world }) => {
  for (let second = 0; second < 90; second++) {
    for (let count = 0; count < 100; count++) offer(world, { ip: "10.7.0.1", port: 1 }, queryOf("i"));
    await world.advance(1000);
  }
  const lines = world.logs.filter((line) => line.includes("modules.network"));
  assert.equal(
    lines,
    [50, 5400].map((count) => `Queries dropped: ${count} (see modules.network.queriesPerSecond)`),
  );
});
