import { suite } from "uvu";
import * as assert from "uvu/assert";
import { PLACE_KINDS } from "../../../src/admin/web/page/places.ts";
import { withServer } from "../../admin/running-server.ts";

const test = suite("NPCs in the web console");
const source = `import { Npc } from "ganton/sdk";
Npc.create({ name: "Guard", position: { x: 12, y: 34, z: 3 } });`;

test("they are on the map and in the list, and are not counted as players", () =>
  withServer({ source, modules: { admin: { port: 0 } } }, async ({ url, token }) => {
    const ask = (path) => fetch(url + path, { headers: { authorization: `Bearer ${token}` } });
    const places = new Float32Array(await (await ask("api/places")).arrayBuffer());
    assert.equal([...places.subarray(0, 4)], [PLACE_KINDS.npc, 999, 12, 34]);
    const { players } = await (await ask("api/status")).json();
    assert.equal([players.length, players[0].name, players[0].isNpc], [1, "Guard", true]);
    assert.match(await (await ask("metrics")).text(), /^ganton_players 0$/m);
  }));

test.run();
