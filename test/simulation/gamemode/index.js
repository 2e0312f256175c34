// The simulation's script: it gives random valid orders, by the clock and from callbacks, and keeps a ledger of callbacks.
import { Area, addPlayerClass, on, Player, server, Vehicle } from "ganton/sdk";
import { killings, ORDERS, pick, someClass, somewhere, spectators, TOWNS } from "./orders.js";

const NAMES = Object.keys(ORDERS);
const ORDER_GAP_MS = 200;
const ORDERING_CALLBACKS = [
  "OnPlayerConnect",
  "OnPlayerRequestClass",
  "OnPlayerSpawn",
  "OnPlayerDeath",
  "OnPlayerStateChange",
  "OnPlayerEnterVehicle",
  "OnPlayerExitVehicle",
  "OnPlayerEnterArea",
];

for (let index = 0; index < 3; index++) addPlayerClass(someClass());
for (const model of [560, 560, 431, 515, 435, 435, 538]) Vehicle.create({ model, position: somewhere() });
const areas = TOWNS.flatMap((x) => [-12, 12].map((y) => Area.circle({ centre: { x, y }, radius: 16 })));
if (Math.random() < 0.3) server.setConventions("open.mp");

const ledger = { open: new Set(), unpaired: [], accusations: [], deaths: {} };
let isOrdering = false;
let trace;

/** Scripts often give several orders in one breath. */
function order(player) {
  do {
    if (!isOrdering || !player?.exists) return;
    const name = pick(NAMES);
    trace?.(`${name} ${player.name}`);
    ORDERS[name](player);
  } while (Math.random() < 0.45);
}

function pair(enter, leave, keyOf) {
  on(enter, (...args) => {
    const key = keyOf(...args);
    if (ledger.open.has(key)) ledger.unpaired.push(`${key} began twice`);
    ledger.open.add(key);
  });
  on(
    leave,
    (...args) => void (ledger.open.delete(keyOf(...args)) || ledger.unpaired.push(`${keyOf(...args)} ended unbegun`)),
  );
}

pair("OnPlayerEnterArea", "OnPlayerLeaveArea", (player, area) => `${player.name} in area ${areas.indexOf(area)}`);
on("OnCheatDetected", (player, { check, action, evidence }) => {
  ledger.accusations.push(`${player.name}: ${check} (${action}) ${JSON.stringify(evidence)}`);
  trace?.(`accused ${ledger.accusations.at(-1)}`);
});
on("OnPlayerDeath", ({ name }) => {
  ledger.deaths[name] = (ledger.deaths[name] ?? 0) + 1;
});
on("OnPlayerDisconnect", (player) => void spectators.delete(player));
for (const name of ORDERING_CALLBACKS) {
  on(name, (player, detail) => {
    trace?.(`${name} ${player.name} ${typeof detail === "object" ? "" : (detail ?? "")}`);
    if (Math.random() < 0.2) order(player);
  });
}
setInterval(() => order(pick(Player.all)), ORDER_GAP_MS);

function beliefOfPlayer(player) {
  const { id, name, state, skin, team, position, interior, virtualWorld, health, armour, money, weapon, seat } = player;
  return {
    ...{ id, name, state, skin, team, position, interior, virtualWorld, health, armour, money, weapon, seat },
    isSpectating: spectators.has(player),
    vehicle: player.vehicle?.id,
    weapons: Object.fromEntries(player.weapons.map(({ weapon, ammo }) => [weapon, ammo])),
    attachments: [0, 1, 2].map((slot) => player.attachedObject(slot)?.model),
    areas: player.areas.map((area) => areas.indexOf(area)),
    areasAround: areas.flatMap((area, index) => (area.contains(position) ? index : [])),
    players: Player.all.filter((other) => other.isStreamedInFor(player)).map((other) => other.id),
    vehicles: Vehicle.all.filter((vehicle) => vehicle.isStreamedInFor(player)).map((vehicle) => vehicle.id),
    killings: killings.get(name) ?? 0,
  };
}

function beliefOfVehicle(vehicle) {
  const { id, model, position, virtualWorld, interior, health } = vehicle;
  const { locked } = vehicle.params;
  return {
    id,
    model,
    position,
    virtualWorld,
    interior,
    health,
    locked,
    trailer: vehicle.trailer?.id,
    driver: (vehicle.cab ?? vehicle).driver?.id,
  };
}

Object.assign(globalThis, {
  setOrdering(on) {
    isOrdering = on;
  },
  startTrace() {
    trace = (text) => console.log(text);
  },
  /** The world, as a script can read it. */
  belief: () =>
    JSON.stringify({
      players: Player.all.map(beliefOfPlayer),
      vehicles: Vehicle.all.map(beliefOfVehicle),
      ledger: { ...ledger, open: [...ledger.open] },
    }),
});
