// A game on a virtual clock, whose server is the test itself.
import { Game } from "../../src/client/game.ts";
import { decodeIncoming } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import * as packets from "../../src/protocol/index.ts";
import { linesOf, payloadOf } from "../protocol/recordings.ts";

const recorded = (type, scenario) =>
  type.outgoing.decode(
    payloadOf(linesOf(`messages/${scenario}.jsonl`).find(({ dir, rpc }) => dir === "s2c" && rpc === type.id)),
    dialectOf("0.3.7"),
  );

/** As open.mp sent them: player 0, class 0 with weapons 24 and 31, vehicle 1, and another player's body. */
export const RECORDED = {
  initGame: recorded(packets.InitGame, "session-037"),
  classReply: recorded(packets.ClassReply, "session-037"),
  vehicle: recorded(packets.VehicleStreamIn, "two-players-037"),
  player: { ...recorded(packets.PlayerStreamIn, "two-players-037"), player: 1 },
};

export class ScriptedGame {
  nowMs = 0;
  updateCount = 0;
  sent = [];
  private dueMs = 0;

  constructor({ name = "Carl", version = "0.3.7", encoding = undefined, logLimit = 0 } = {}) {
    this.dialect = dialectOf(version, encoding);
    this.game = new Game(name, {
      dialect: this.dialect,
      logLimit,
      wake: () => {
        this.dueMs = this.nowMs;
      },
      transmit: (payload) =>
        this.sent.push({
          ...decodeIncoming(payload.bytes, 0, payload.bitLength, this.dialect),
          payload,
          atMs: this.nowMs,
        }),
    });
  }

  deliver({ bytes, bitLength }) {
    this.game.receiveMessage(bytes, 0, bitLength, this.nowMs);
    this.dueMs = this.nowMs;
  }

  order(type, value = {}) {
    this.deliver(type.outgoing.encode(value, this.dialect));
  }

  /** Calls `update` only when the game has asked for it. */
  advance(durationMs) {
    const endMs = this.nowMs + durationMs;
    while (this.dueMs <= endMs) {
      this.nowMs = this.dueMs;
      this.dueMs = this.game.update(this.nowMs);
      this.updateCount++;
    }
    this.nowMs = endMs;
    this.game.wire.nowMs = endMs;
  }

  all(type) {
    return this.sent.filter((message) => message.type === type).map(({ packet }) => packet);
  }

  last(type) {
    return this.all(type).at(-1);
  }

  rpcNames() {
    return this.sent.filter(({ type }) => type.kind === "rpc").map(({ type }) => type.name);
  }
}

/** A game that has spawned beside vehicle 1 and player 1, with nothing yet in `sent`. */
export function spawnedGame(options) {
  const script = new ScriptedGame(options);
  script.order(packets.InitGame, RECORDED.initGame);
  script.advance(0);
  script.order(packets.ClassReply, RECORDED.classReply);
  script.game.life.spawn();
  script.order(packets.SpawnReply, { outcome: 1 });
  script.order(packets.VehicleStreamIn, RECORDED.vehicle);
  script.order(packets.PlayerStreamIn, RECORDED.player);
  script.advance(100);
  script.sent = [];
  return script;
}
