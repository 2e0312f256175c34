// Writes down what a player's game reports, for NPCs to play.
import type { Owner } from "../../../core/entities/owner.ts";
import { messageOf } from "../../../core/errors.ts";
import { Priority } from "../../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../../core/modules/module.ts";
import { type RecordingKind, recordingFrame, recordingHeader } from "../../../formats/npcs/recording.ts";
import { DriverSync, OnFootSync } from "../../../protocol/index.ts";
import type { IncomingType } from "../../../protocol/packet-type.ts";
import { OnPlayerDisconnect } from "../../players/messages.ts";
import type { Player } from "../../players/player.ts";
import { LARGEST_FILE_BYTES } from "./npc-files.ts";

export interface RecordingSink {
  readonly name: string;
  write(bytes: Uint8Array): void;
  close(): void;
}

const SYNCS = { driver: DriverSync, onFoot: OnFootSync } as Record<RecordingKind, IncomingType<unknown, unknown>>;

export class Recorder {
  /** The function that ends each player's recording. */
  private readonly stoppers = new Map<Player, () => void>();

  constructor(private readonly context: ModuleContext) {
    context.subscribe(OnPlayerDisconnect, (player) => this.stopUnasked(player));
  }

  isRecording(player: Player): boolean {
    return this.stoppers.has(player);
  }

  /** It lasts until `stop`, or until the player or `script` goes. */
  start(player: Player, kind: RecordingKind, script: Owner, open: () => RecordingSink): void {
    const { clock, onAccepted, log } = this.context;
    this.stop(player);
    const sink = open();
    const type = SYNCS[kind];
    const startMs = clock.now();
    let sizeBytes = 0;
    const write = (bytes: Uint8Array): void => {
      sizeBytes += bytes.length;
      if (sizeBytes > LARGEST_FILE_BYTES) throw new Error(`it has reached ${LARGEST_FILE_BYTES >> 20} MB`);
      sink.write(bytes);
    };
    const note = (sender: Player, packet: unknown): void => {
      if (sender !== player) return;
      try {
        write(recordingFrame(clock.now() - startMs, type.incoming.encode(packet, player.dialect).bytes.subarray(1)));
      } catch (error) {
        log.warn(`The recording ${sink.name} has ended: ${messageOf(error)}`);
        this.stopUnasked(player);
      }
    };
    write(recordingHeader(kind));
    const undo = [script.onEnd(() => this.stop(player)), onAccepted(type, note, 2 * Priority.High)];
    this.stoppers.set(player, () => {
      for (const step of undo) step();
      sink.close();
    });
  }

  /** Returns whether there was one. Throws if it cannot be saved. */
  stop(player: Player): boolean {
    const stop = this.stoppers.get(player);
    this.stoppers.delete(player);
    stop?.();
    return stop !== undefined;
  }

  private stopUnasked(player: Player): void {
    try {
      this.stop(player);
    } catch (error) {
      this.context.log.error(`The recording of ${player.name} could not be saved: ${messageOf(error)}`);
    }
  }
}
