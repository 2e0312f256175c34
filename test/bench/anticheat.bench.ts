// What the checks cost for each sync, and with `--hours N [--seed S]` what they do to honest play over bad lines.
import { parseArgs } from "node:util";
import { CHECKING } from "../../src/anticheat/checks-module.ts";
import { DriverSync, OnFootSync, PassengerSync } from "../../src/protocol/index.ts";
import { playersModule } from "../../src/world/players/module.ts";
import { simulateHonestPlay } from "../anticheat/honest/simulation.ts";
import { staged } from "../world/vehicles/stage.ts";

const { values } = parseArgs({ options: { hours: { type: "string" }, seed: { type: "string", default: "1" } } });
const PLAYERS = 150;
const ROUNDS = 1000;
const SEATS = [
  [OnFootSync, (client) => client.reports.onFoot()],
  [DriverSync, (client) => client.reports.driver()],
  [PassengerSync, (client) => client.reports.passenger()],
];

/** Times the anti-cheat's own filter and follower, with a clock that moves on by a sync's time each round. */
function measure(stage) {
  const clients = Array.from({ length: PLAYERS }, (_, index) => stage.connect(`Player${index}`));
  stage.act(
    "Player.all.forEach((player, index) => { player.setVirtualWorld(1 + Math.floor(index / 3)); player.spawn(); })",
  );
  stage.act(`Player.all.forEach((player, index, all) => {
    if (index % 3 === 1) player.putInVehicle(Vehicle.create({ model: 411, position: at(3), virtualWorld: player.virtualWorld }));
    if (index % 3 === 2) player.putInVehicle(all[index - 1].vehicle, 1);
  });`);
  stage.advance(5000);
  const { incoming, accepted } = stage.kernel.packets;
  const players = [...stage.kernel.get(playersModule).all];
  const work = clients.map((client, index) => {
    const [type, packetOf] = SEATS[index % 3];
    const filter = incoming.byType[type.index].list.find(({ priority }) => priority === CHECKING).handler;
    const [{ handler: follow }] = accepted.byType[type.index].list;
    const packet = type.incoming.decode(
      type.incoming.encode(packetOf(client), client.wire.dialect),
      client.wire.dialect,
    );
    const from = packet.position;
    return { player: players[index], filter, follow, packet, places: [{ ...from }, { ...from, x: from.x + 0.1 }] };
  });
  let nowMs = stage.timeline.now();
  let refused = 0;
  const { clock } = stage.kernel.door;
  const { now } = clock;
  clock.now = () => nowMs;
  const times = Array.from({ length: 7 }, () => {
    const startedMs = performance.now();
    for (let round = 0; round < ROUNDS; round++) {
      nowMs += 30;
      for (const { player, filter, follow, packet, places } of work) {
        packet.position = places[round & 1];
        if (filter(player, packet)) follow(player, packet);
        else refused++;
      }
    }
    return ((performance.now() - startedMs) * 1e6) / ROUNDS / PLAYERS;
  }).sort((a, b) => a - b);
  clock.now = now;
  console.log(
    `all checks, ${PLAYERS} players on foot, driving and riding: ${times[3].toFixed(0)} ns a sync (median of 7; ${refused} refused)`,
  );
}

async function simulate() {
  const { hours, ...counts } = await simulateHonestPlay(Number(values.hours), values.seed);
  console.log(`${hours.toFixed(0)} player-hours of honest play, seed ${values.seed}`);
  for (const [name, count] of Object.entries(counts))
    console.log(`${name.padEnd(26)}${String(count).padStart(10)}${(count / hours).toFixed(3).padStart(12)} an hour`);
}

await (values.hours ? simulate() : staged("", measure)());
