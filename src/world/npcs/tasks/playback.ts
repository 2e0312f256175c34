import { Deferred } from "../../../core/door/deferred.ts";
import type { Recording } from "../../../formats/npcs/recording.ts";
import { BitReader, MalformedError } from "../../../protocol/bits.ts";
import { weaponSlotOf } from "../../../protocol/constants.ts";
import { DriverSync, type Incoming, OnFootSync } from "../../../protocol/index.ts";
import { isInWorld, isSaneVelocity, minus, ORIGIN, plus } from "../../space/geometry.ts";
import type { Vector3 } from "../../values.ts";
import type { Npc, Task } from "../npc.ts";
import type { Seating } from "../seating.ts";

type Frame = Incoming<typeof DriverSync> | Incoming<typeof OnFootSync>;

/** Plays a recording's places and controls. Health, the vehicle and its trailer stay the NPC's own. */
export class Playback implements Task {
  readonly kind = "playing";
  readonly done = new Deferred<boolean>();
  private readonly shift: Vector3 = ORIGIN;
  private playedMs = 0;
  private next = 0;

  /** With `start`, the whole route is moved so that it begins there. */
  constructor(
    private readonly npc: Npc,
    private readonly seating: Seating,
    private readonly recording: Recording,
    start?: Vector3,
  ) {
    const first = this.frameAt(0)?.position;
    if (start && first) this.shift = minus(start, first);
  }

  /** Whether it is at a wheel for a driver's recording, and on foot for another. */
  get fitsSeat(): boolean {
    return this.seating.seatOf(this.npc) === (this.recording.kind === "driver" ? 0 : undefined);
  }

  step(elapsedMs: number): boolean | undefined {
    const { npc, recording, fitsSeat } = this;
    // Pawn scripts start a driver's recording and only then seat the driver.
    if (!fitsSeat && !npc.followsOpenMp) return false;
    if (this.next >= recording.frameCount) return true;
    const first = this.next;
    this.playedMs += elapsedMs;
    while (this.next < recording.frameCount && recording.timeMsOf(this.next) <= this.playedMs) this.next++;
    const frame = fitsSeat && this.next > first ? this.frameAt(this.next - 1) : undefined;
    if (frame === undefined) return undefined;
    npc.doing = frame;
    Object.assign(npc, { position: frame.position, rotation: frame.rotation, velocity: frame.velocity });
    npc.weapon = frame.weapon;
    return undefined;
  }

  /** Undefined for one that would crash a game. */
  private frameAt(index: number): Frame | undefined {
    const { recording, shift } = this;
    try {
      const { incoming } = recording.kind === "driver" ? DriverSync : OnFootSync;
      const frame = incoming.read(new BitReader(recording.bodyOf(index)), this.npc.dialect);
      frame.position = plus(frame.position, shift);
      const isSafe = isInWorld(frame.position) && isSaneVelocity(frame.velocity) && weaponSlotOf(frame.weapon) >= 0;
      return isSafe ? frame : undefined;
    } catch (error) {
      if (error instanceof MalformedError) return undefined;
      throw error;
    }
  }
}
