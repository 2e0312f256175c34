// The conversation in which a 0.3DL game learns of the models and their links. Each of its questions gets one answer.
import Type from "typebox";
import { OnScriptStarting, type Owner } from "../../core/entities/owner.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import * as packets from "../../protocol/index.ts";
import { gameData } from "../players/members.ts";
import { OnGameSetUp } from "../players/messages.ts";
import { type Player, PlayerType } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import type { Arrivals } from "./arrivals.ts";
import type { Links } from "./links.ts";
import type { FileKind, ListedModel, ModelList } from "./model-list.ts";

const RequestedFile = Type.Object(
  {
    kind: Type.Enum(["dff", "txd"]),
    name: Type.String({ description: "From the folder of models." }),
    checksum: Type.Integer({ description: "Its CRC-32." }),
  },
  { title: "RequestedFile" },
);

export const OnPlayerRequestDownload = defineMessage({
  name: "OnPlayerRequestDownload",
  description: "A 0.3DL game asks for the link to a model's file. `false` refuses, and the game goes on without it.",
  pawn: "OnPlayerRequestDownload",
  params: [
    ["player", PlayerType],
    ["file", RequestedFile],
  ],
});

export const OnPlayerFinishedDownloading = defineMessage({
  name: "OnPlayerFinishedDownloading",
  description: "A 0.3DL game has the models that it could get: after a join, a restart, a new model or a new world.",
  pawn: "OnPlayerFinishedDownloading",
  params: [
    ["player", PlayerType],
    ["virtualWorld", Type.Integer()],
  ],
  result: "none",
});

export const WIRE_FILE_KINDS = { dff: 1, txd: 2 } as const;
const WIRE_MODEL_KINDS = { skin: 1, object: 2 } as const;
const REFUSAL = "";

const canDownload = ({ dialect }: Player): boolean => dialect.version === "0.3DL";

export class Downloads {
  /** The request that scripts are being asked about, until it is answered. */
  private open: { readonly player: Player; answer(url: string): void } | undefined;
  private isCheckDue = false;
  private newest: Owner | undefined;
  private readonly told: PlayerData<{ count: number }>;

  constructor(
    private readonly context: ModuleContext,
    private readonly list: ModelList,
    private readonly players: Players,
    private readonly links: Links,
    private readonly arrivals: Arrivals,
  ) {
    this.told = gameData(context, () => ({ count: 0 }));
    context.subscribe(
      OnScriptStarting,
      (script) => {
        this.newest = script;
      },
      Priority.High,
    );
    context.onAccepted(packets.RequestModelFile, (player, { checksum }) => this.answer(player, "dff", checksum));
    context.onAccepted(packets.RequestTextureFile, (player, { checksum }) => this.answer(player, "txd", checksum));
    context.onAccepted(packets.DownloadsFinished, (player) => this.finish(player));
  }

  /** Call when the first model is added. Without a list a game expects none of this. */
  begin(): void {
    const { context, players } = this;
    context.subscribe(OnGameSetUp, (player) => void (canDownload(player) && this.promptCheck(player)));
    context.onOutgoing(packets.SetVirtualWorld, (player) => this.arrivals.expect(player), Priority.Low);
    for (const type of [packets.RequestModelFile, packets.RequestTextureFile, packets.DownloadsFinished])
      players.heardInRestart.add(type);
  }

  /** Tells those who have the list already that it has grown. */
  announce(): void {
    const listening = [...this.players.all].filter((player) => player.inGame && canDownload(player));
    for (const player of listening) {
      this.arrivals.expect(player);
      // A script that is starting may be about to restart their game, and then the whole list follows.
      if (this.newest?.state !== "starting") this.offerRest(player);
    }
    if (this.isCheckDue || listening.length === 0) return;
    this.isCheckDue = true;
    this.context.defer(() => {
      this.isCheckDue = false;
      for (const player of listening) if (player.inGame && !player.leaving) this.promptCheck(player);
    });
  }

  redirect(player: Player, url: string): void {
    if (this.open?.player !== player)
      throw new Error(`${player.name} awaits no link: call it once, in their OnPlayerRequestDownload`);
    this.open.answer(url);
  }

  private offerRest(player: Player): void {
    const told = this.told.of(player);
    while (told.count < this.list.all.length) this.offer(player, this.list.all[told.count++]);
  }

  private offer(player: Player, { index, kind, id, base, virtualWorld, hours, dff, txd }: ListedModel): void {
    player.send(packets.ModelInfo, {
      ...{ index, total: this.list.all.length, kind: WIRE_MODEL_KINDS[kind], world: virtualWorld },
      ...{ baseModel: base, newModel: id, hourOn: hours?.on ?? 0, hourOff: hours?.off ?? 0 },
      ...{ dffChecksum: dff.checksum, txdChecksum: txd.checksum, dffSize: dff.sizeBytes, txdSize: txd.sizeBytes },
    });
  }

  /** A game checks its files when its world changes. */
  private promptCheck(player: Player): void {
    this.offerRest(player);
    for (const world of [(player.virtualWorld + 1) | 0, player.virtualWorld])
      player.send(packets.SetVirtualWorld, { world });
  }

  /** An outside module that offers the models also answers for them. */
  private isToAnswer(player: Player): boolean {
    return canDownload(player) && (this.list.all.length > 0 || this.list.offered.size === 0);
  }

  private answer(player: Player, kind: FileKind, checksum: number): void {
    if (!this.isToAnswer(player)) return;
    const send = (url: string): void =>
      player.send(packets.ModelUrl, { fileKind: WIRE_FILE_KINDS[kind], checksum, url });
    const file = this.list.fileOf(checksum);
    // In a restart the scripts have taken leave of the player, and the whole list will follow.
    if (file === undefined || !player.inGame) {
      send(REFUSAL);
      return;
    }
    this.arrivals.noteRequest(player, checksum);
    this.open = {
      player,
      answer: (url): void => {
        this.open = undefined;
        send(url);
      },
    };
    const isAllowed = this.context.publish(OnPlayerRequestDownload, player, { kind, name: file.name, checksum });
    if (this.open === undefined) return;
    this.open = undefined;
    if (isAllowed) this.links.find(player, file, (url = REFUSAL) => send(url));
    else send(REFUSAL);
  }

  private finish(player: Player): void {
    if (!this.isToAnswer(player)) return;
    if (player.inGame) {
      this.arrivals.noteFinished(player);
      this.context.publish(OnPlayerFinishedDownloading, player, player.virtualWorld);
    }
    player.send(packets.DownloadsAcknowledged, {});
  }
}
