// A 0.3DL game's side of the talk about custom models. It asks for each link, and takes the file for fetched.
import * as packets from "../../protocol/index.ts";
import type { Wire } from "../wire.ts";

export interface Download {
  readonly kind: "dff" | "txd";
  readonly checksum: number;
  /** Undefined if the server refused. */
  readonly url: string | undefined;
}

const SKIN = 1;
const EVERY_WORLD = -1;

export class Downloads {
  /** The server's answers, oldest first. */
  readonly answered: Download[] = [];
  /** From a change of the list or the world until the server has said to carry on. */
  busy = false;
  private models: packets.Outgoing<typeof packets.ModelInfo>[] = [];
  private world = 0;
  private isCheckDue = false;
  private isWaiting = false;
  /** Since the game last restarted, and from before that those that it got. */
  private asked = new Set<number>();

  constructor(private readonly wire: Wire) {
    wire.on(packets.ModelInfo, (model) => {
      this.models[model.index] = model;
      this.noteChange();
    });
    wire.on(packets.SetVirtualWorld, ({ world }) => {
      this.world = world;
      if (this.models.length > 0) this.noteChange();
    });
    wire.on(packets.ModelUrl, ({ fileKind, checksum, url }) => {
      this.answered.push({ kind: fileKind === 1 ? "dff" : "txd", checksum, url: url || undefined });
      this.isWaiting = false;
    });
    wire.on(packets.DownloadsAcknowledged, () => {
      this.isWaiting = false;
      this.busy = this.isCheckDue;
    });
    wire.on(packets.GameModeRestart, () => {
      this.models = [];
      this.busy = this.isCheckDue = this.isWaiting = false;
      this.asked = new Set(this.answered.flatMap(({ checksum, url }) => (url ? [checksum] : [])));
    });
  }

  /** Asks for the next file that it lacks, or says that none is left. */
  update(): void {
    if (!this.isCheckDue || this.isWaiting || this.models.length !== this.models.at(-1)?.total) return;
    this.isWaiting = true;
    for (const { kind, world, dffChecksum, txdChecksum } of this.models) {
      if (kind !== SKIN && world !== EVERY_WORLD && world !== this.world) continue;
      if (this.asks(packets.RequestModelFile, dffChecksum) || this.asks(packets.RequestTextureFile, txdChecksum))
        return;
    }
    this.isCheckDue = false;
    this.wire.send(packets.DownloadsFinished, {});
  }

  private noteChange(): void {
    this.busy = this.isCheckDue = true;
  }

  private asks(type: typeof packets.RequestModelFile, checksum: number): boolean {
    if (this.asked.has(checksum)) return false;
    this.asked.add(checksum);
    this.wire.send(type, { checksum });
    return true;
  }
}
