// What the simulation's players do. Each action says whether the game allows it just now.

const INTERIOR_Z = 1000;

const canAct = ({ character }) => character.phase === "playing" && !character.paused && !character.frozen;
const isOnFoot = (client) => canAct(client) && !client.character.vehicle && !client.movement.busy;
const near = ({ x, y, z }, metres, random) => ({
  x: x + (2 * random() - 1) * metres,
  y: y + (2 * random() - 1) * metres,
  z,
});
export const pick = (items, random) => items[Math.floor(random() * items.length)];

function board(client, random) {
  const { character, vehicles, streamedPlayers, movement } = client;
  const metresTo = ({ position }) =>
    Math.hypot(position.x - character.position.x, position.y - character.position.y, position.z - character.position.z);
  const open = [...vehicles.values()].filter(
    (each) => each.params?.locked !== 1 && each.model !== 435 && metresTo(each) < 25,
  );
  const vehicle = pick(open, random);
  if (vehicle === undefined) return;
  const seat = random() < 0.6 ? 0 : vehicle.model === 431 ? pick([1, 20], random) : 1;
  const isTaken = [...streamedPlayers.values()].some(
    (other) => other.vehicle === vehicle.vehicle && other.seat === seat,
  );
  if (!isTaken || vehicle.model === 431) movement.enterVehicle(vehicle.vehicle, seat);
}

function shoot(client, random) {
  const { character, combat } = client;
  if (!character.inventory.slots.some(({ ammo }) => ammo > 0)) return;
  client.shots++;
  combat.shoot(near(character.position, 20, random));
}

/** Interiors are in the sky, and a door always leads to another one. */
function useDoor(client) {
  const { position, interior } = client.character;
  if (position.z > INTERIOR_Z - 1 && interior !== 0) client.useDoor({ ...position, z: 10 }, 0);
  else if (position.z < INTERIOR_Z - 1 && interior === 0) client.useDoor({ ...position, z: INTERIOR_Z }, 6);
}

function die(client) {
  client.chosenDeaths++;
  client.life.die();
}

function hurt({ character, combat }) {
  if (character.health > 10) combat.takeDamage(5);
}

/** A name, how often it is chosen, when it can be done, and the doing. */
export const ACTIONS = [
  ["walk", 5, isOnFoot, ({ movement, character }, random) => movement.walkTo(near(character.position, 10, random))],
  ["board", 8, isOnFoot, board],
  ["shoot", 2, isOnFoot, shoot],
  [
    "drive",
    10,
    (client) => canAct(client) && client.movement.canDrive && !client.movement.busy,
    ({ movement, character }, random) => movement.driveTo(near(character.position, 30, random)),
  ],
  ["get out", 1, (client) => canAct(client) && client.character.vehicle, ({ movement }) => movement.exitVehicle()],
  ["use a door", 0.5, isOnFoot, useDoor],
  ["hurt", 1, canAct, hurt],
  ["die", 0.5, canAct, die],
  ["pause", 1, ({ character }) => character.phase === "playing" && !character.paused, (client) => client.pause()],
  ["resume", 6, ({ character }) => character.paused, (client) => client.resume()],
  [
    "choose a class",
    10,
    ({ character }) => character.phase === "selecting" && !character.paused,
    ({ life }, random) => (random() < 0.3 ? life.selectClass(Math.floor(random() * 3)) : life.spawn()),
  ],
  ["stall", 0.4, () => true, ({ port }, random) => port.stall(1500 * random())],
  ["quit", 0.25, ({ character }) => character.phase !== "joining", (client) => client.quit()],
];

/** Does one thing or nothing, and returns its name. */
export function act(client, random) {
  let share = random() * 40;
  for (const [name, weight, isPossible, run] of ACTIONS) {
    share -= isPossible(client) ? weight : 0;
    if (share >= 0) continue;
    run(client, random);
    return name;
  }
  return undefined;
}
