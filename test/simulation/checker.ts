// The invariants: what must hold between the world and each client's view of it, once the lines have settled.

const STREAM_METRES = { always: 195, never: 225 };
const SAME_PLACE_METRES = 1;
/** Nobody reports a vehicle at rest, so each game has it where the last sync that it got left it. */
const UNHEARD_METRES = 45;
const HITCH_METRES = 25;
const BODY_STATES = ["onFoot", "driver", "passenger", "spawned", "wasted"];
const PHASES = { none: "selecting", wasted: "dead", spectating: "spectating" };

const metresBetween = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const sorted = (items) => [...items].sort();
const seatOf = (vehicle, seat) => (vehicle === undefined ? "on foot" : `${vehicle}/${seat}`);
const slotsOf = (objectIn) => [0, 1, 2].map((slot) => objectIn(slot)?.model ?? null);

class Verdict {
  faults = [];

  same(kind, about, inGame, inWorld) {
    const [game, world] = [inGame, inWorld].map((value) => JSON.stringify(value ?? null));
    if (game !== world) this.fail(kind, `${about}: ${game} in the game, ${world} in the world`);
  }

  near(kind, about, inGame, inWorld, metres = SAME_PLACE_METRES) {
    if (metresBetween(inGame, inWorld) > metres) this.same(kind, about, inGame, inWorld);
  }

  fail(kind, text) {
    this.faults.push({ kind, text });
  }
}

/** What only the server decides holds for a paused player too. */
function checkOrdered(verdict, { character }, player) {
  const { name } = player;
  if (character.phase !== "playing") return;
  verdict.same("own skin", name, character.skin, player.skin);
  verdict.same("own team", name, character.team, player.team);
  const attachments = slotsOf((slot) => character.attachedObjects.get(slot));
  verdict.same("own attachments", name, attachments, player.attachments);
}

/** What a game reports, the server cannot know of one that has paused: its last reports may have been lost. */
function checkReported(verdict, { character, movement }, player) {
  const { name } = player;
  const phase = PHASES[player.state] ?? "playing";
  // The state stays what it was while a player is back in class selection.
  if (character.phase !== "selecting" || phase === "playing") verdict.same("phase", name, character.phase, phase);
  if (character.phase === "dead") verdict.fail("phase", `${name} never gets up again`);
  verdict.same("own interior", name, character.interior, player.interior);
  if (character.phase !== "playing") return;
  verdict.same(
    "own seat",
    name,
    seatOf(character.vehicle?.vehicle, character.seat),
    seatOf(player.vehicle, player.seat),
  );
  verdict.near("own position", name, character.position, player.position, player.seat > 0 ? UNHEARD_METRES : undefined);
  verdict.same("own vitals", name, [character.health, character.armour], [player.health, player.armour]);
  verdict.same("own money", name, character.money, player.money);
  if (character.vehicle && movement.riding.sitsWrongly) verdict.fail("pose", `${name} sits wrongly`);
}

/** A game reports its ammunition only when that changes, so the server can miss the last shots. */
function checkWeapons(verdict, { character, shots }, { name, weapons }) {
  const carried = character.inventory.slots.filter(({ ammo }) => ammo > 0);
  const inGame = Object.fromEntries(carried.map(({ weapon, ammo }) => [weapon, ammo]));
  const unheard = Object.keys({ ...inGame, ...weapons }).map(
    (weapon) => (weapons[weapon] ?? 0) - (inGame[weapon] ?? 0),
  );
  if (unheard.some((rounds) => rounds < 0 || rounds > shots)) verdict.same("own weapons", name, inGame, weapons);
}

function checkReach(verdict, viewer, things, shown, noun) {
  for (const thing of things) {
    const metres =
      thing.virtualWorld === viewer.virtualWorld ? metresBetween(thing.position, viewer.position) : Infinity;
    const isShown = shown.includes(thing.id);
    if (isShown ? metres > STREAM_METRES.never : metres < STREAM_METRES.always)
      verdict.fail(
        "reach",
        `${viewer.name} ${isShown ? "has" : "lacks"} ${noun} ${thing.id}, ${Math.round(metres)} m away`,
      );
  }
}

function checkOthers(verdict, client, viewer, world) {
  const others = world.players.filter((player) => player !== viewer);
  const names = (players) => sorted(players.map(({ name }) => name));
  verdict.same("roster", viewer.name, names([...client.players.values()]), names(others));
  verdict.same("streamed players", viewer.name, sorted(client.streamedPlayers.keys()), sorted(viewer.players));
  for (const player of others) {
    const seen = client.streamedPlayers.get(player.id);
    const about = `${viewer.name} of ${player.name}`;
    if (seen === undefined) continue;
    verdict.same("seen life", about, seen.dead === true, player.state === "wasted");
    if (player.state === "wasted") continue;
    verdict.same("seen skin", about, seen.skin, player.skin);
    verdict.same("seen team", about, seen.team, player.team);
    const attachments = slotsOf((slot) => seen.attachedObjects?.[slot]);
    verdict.same("seen attachments", about, attachments, player.attachments);
    if (player.vehicle === undefined || client.vehicles.has(player.vehicle))
      verdict.same("seen seat", about, seatOf(seen.vehicle, seen.seat), seatOf(player.vehicle, player.seat));
    if (player.vehicle === undefined) verdict.near("seen position", about, seen.position, player.position);
    verdict.same("seen weapon", about, seen.lastSync?.weapon ?? 0, player.weapon);
  }
}

function checkVehicles(verdict, client, viewer, world, reporting) {
  verdict.same("streamed vehicles", viewer.name, sorted(client.vehicles.keys()), sorted(viewer.vehicles));
  for (const vehicle of world.vehicles) {
    const seen = client.vehicles.get(vehicle.id);
    const about = `${viewer.name} of vehicle ${vehicle.id}`;
    if (seen === undefined) continue;
    verdict.same("vehicle model", about, seen.model, vehicle.model);
    verdict.same("vehicle interior", about, seen.interior, vehicle.interior);
    verdict.same("vehicle lock", about, seen.params?.locked === 1, vehicle.locked === true);
    verdict.same("vehicle health", about, Math.round(seen.health), Math.round(vehicle.health));
    verdict.same("trailer", about, seen.trailer, client.vehicles.has(vehicle.trailer) ? vehicle.trailer : undefined);
    const isReported = reporting.includes(vehicle.driver);
    verdict.near("vehicle position", about, seen.position, vehicle.position, isReported ? undefined : UNHEARD_METRES);
  }
}

function checkWorld(verdict, { players, vehicles, ledger }) {
  for (const text of ledger.accusations) verdict.fail(`accused of ${text.split(" ")[1]}`, text);
  for (const text of ledger.unpaired) verdict.fail("unpaired callback", text);
  const inAreas = players.flatMap(({ name, areas }) => areas.map((area) => `${name} in area ${area}`));
  verdict.same("area callbacks", "everyone", sorted(ledger.open), sorted(inAreas));
  for (const { name, state, areas, areasAround } of players)
    if (state !== "none") verdict.same("areas", name, PHASES[state] ? [] : areasAround, sorted(areas));
  for (const cab of vehicles) {
    const trailer = vehicles.find(({ id }) => id === cab.trailer);
    if (
      trailer &&
      (trailer.virtualWorld !== cab.virtualWorld || metresBetween(trailer.position, cab.position) > HITCH_METRES)
    )
      verdict.fail("hitch", `trailer ${trailer.id} is not with its cab ${cab.id}`);
  }
}

/** `world` is what the script believes. Returns the faults, each with a `kind` and a `text`. */
export function check(world, clients) {
  const verdict = new Verdict();
  const reporting = clients.filter(({ character }) => !character.paused).map(({ character }) => character.id);
  checkWorld(verdict, world);
  for (const client of clients) {
    const { name, paused } = client.character;
    const player = world.players.find((each) => each.name === name);
    if (player === undefined || client.dropReason) {
      verdict.fail("dropped", `${name}: ${client.dropReason}`);
      continue;
    }
    if (client.wire.malformedCount > 0) verdict.fail("malformed", `${name} could not read a message`);
    if ((world.ledger.deaths[name] ?? 0) > client.chosenDeaths + player.killings)
      verdict.fail("death", `${name} died of an order that should not kill`);
    checkOrdered(verdict, client, player);
    if (!paused) checkReported(verdict, client, player);
    checkOthers(verdict, client, player, world);
    checkVehicles(verdict, client, player, world, reporting);
    if (paused || client.character.phase !== "playing") continue;
    checkWeapons(verdict, client, player);
    const bodies = world.players.filter(
      (other) => other !== player && !other.isSpectating && BODY_STATES.includes(other.state),
    );
    checkReach(verdict, player, bodies, player.players, "player");
    checkReach(verdict, player, world.vehicles, player.vehicles, "vehicle");
  }
  return verdict.faults;
}
