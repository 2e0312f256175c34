import type { Outgoing } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { along, distanceBetween } from "../geometry.ts";
import type { Wire } from "../wire.ts";
import { shownUntil } from "./roster.ts";

export interface SeenObject extends Outgoing<typeof packets.CreateObject> {
  onPlayer?: number;
  /** The move under way. */
  move?: Outgoing<typeof packets.MoveObject> & { startMs: number; fromRotation: packets.Vector3 };
}

/** Objects move by themselves once told to, so their positions are worked out when they are looked at. */
export class Objects {
  private readonly wire: Wire;
  private readonly items: Map<number, SeenObject>;

  constructor(wire: Wire) {
    const { items, change } = shownUntil<"object", SeenObject>(
      wire,
      "object",
      packets.CreateObject,
      packets.DestroyObject,
    );
    this.wire = wire;
    this.items = items;
    change(packets.SetObjectPosition, (packet, object) => ({ ...this.advance(object), ...packet, move: undefined }));
    change(packets.SetObjectRotation, (packet) => packet);
    change(packets.StopObject, (_, object) => ({ ...this.advance(object), move: undefined }));
    change(packets.MoveObject, (move, object) => ({
      move: { ...move, startMs: wire.nowMs, fromRotation: this.advance(object).rotation },
    }));
    change(packets.AttachObjectToPlayer, ({ player, offset, rotation }) => ({
      onPlayer: player,
      offset,
      attachRotation: rotation,
    }));
    change(packets.SetObjectMaterial, ({ material }, { materials }) => ({
      materials: [...materials.filter(({ slot }) => slot !== material.slot), material],
    }));
  }

  now(): Map<number, SeenObject> {
    for (const object of this.items.values()) this.advance(object);
    return this.items;
  }

  private advance(object: SeenObject): SeenObject {
    if (!object.move) return object;
    const { from, to, speed, startMs, fromRotation, toRotation } = object.move;
    const share = (speed * (this.wire.nowMs - startMs)) / 1000 / distanceBetween(from, to);
    object.position = along(from, to, share);
    object.rotation = along(fromRotation, toRotation, share);
    if (!(share < 1)) object.move = undefined;
    return object;
  }
}
