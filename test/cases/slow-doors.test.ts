import { assert, test } from "ganton/test";
import { InteriorChanged, OnFootSync } from "../../src/protocol/index.ts";

const SHOP = { x: 370, y: -70, z: 1001 };

for (const [line, latencyMs, expected] of [
  ["slow", 200, 0],
  ["quick", 5, 1],
]) {
  test(`a door whose report takes eight seconds over a ${line} line gives ${expected} findings`, async ({ world }) => {
    const carl = await world.join("Carl", { network: { latencyMs } });
    await carl.spawn();
    await world.advance(10_000);
    await carl.pause();
    const found = world.watch("OnCheatDetected");
    for (let sent = 0; sent < 80 && found.length === 0; sent++) {
      carl.client.send(OnFootSync, { ...carl.client.reports.onFoot(), position: SHOP });
      await world.advance(100);
    }
    carl.client.send(InteriorChanged, { interior: 10 });
    await world.advance(1000);
    assert.is(found.length, expected);
  });
}
