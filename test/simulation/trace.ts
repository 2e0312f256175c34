// Prints all that happens in one seed: orders, actions, and each packet as it is sent or arrives.
import * as packets from "../../src/protocol/index.ts";

const SYNCS = ["OnFootSync", "DriverSync", "PassengerSync", "SpectatorSync", "TrailerSync", "UnoccupiedSync"];
const SYNC_FIELDS = ["player", "vehicle", "seat", "trailer", "position", "health", "armour", "weapon", "vehicleHealth"];
const DULL = ["AimSync", "MarkersSync", "ServerClock", "Scores"];

function textOf({ name }, packet) {
  const fields = SYNCS.includes(name) ? [...SYNC_FIELDS, "x", "y"] : undefined;
  const shown = name === "WeaponsSync" ? packet.slots.filter(({ ammo }) => ammo > 0) : packet;
  const text = JSON.stringify(shown, fields)
    .replace(/(\.\d)\d+/g, "$1")
    .replaceAll('"', "");
  return `${name} ${text.slice(0, 130)}`;
}

export class Trace {
  /** A sync that only repeats its sender's last one is left out. */
  lastSyncs = new Map();

  start(stage) {
    this.stage = stage;
    stage.onLog = (message) => this.note(`script: ${message}`);
    stage.run("startTrace()");
    for (const type of Object.values(packets).filter(({ incoming }) => incoming)) {
      const note = (player, packet) => this.notePacket(`server takes from ${player.name}`, type, packet);
      stage.kernel.packets.accepted.subscribe(type, note, Number.POSITIVE_INFINITY, console.error);
    }
  }

  watch(client) {
    const { wire, character } = client;
    for (const type of Object.values(packets).filter(({ outgoing }) => outgoing))
      wire.on(type, (packet) => this.notePacket(`${character.name} gets`, type, packet));
    const send = wire.send.bind(wire);
    wire.send = (type, packet) => {
      this.notePacket(`${character.name} sends`, type, packet);
      send(type, packet);
    };
  }

  notePacket(who, type, packet) {
    if (DULL.includes(type.name)) return;
    const text = textOf(type, type.name === "StatsSync" ? { money: packet.money } : packet);
    const isMain = /^(OnFoot|Driver|Passenger|Spectator)Sync$/.test(type.name);
    const key = `${who} ${isMain ? packet.player : type.name}`;
    if (type.kind !== "rpc" && this.lastSyncs.get(key) === text) return;
    this.lastSyncs.set(key, text);
    this.note(`${who} ${text}`);
  }

  note(text) {
    console.log(`${String(this.stage.timeline.now()).padStart(6)} ${text}`);
  }
}
