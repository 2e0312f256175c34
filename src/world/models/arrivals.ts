// What a game builds before a model's files are there stays a question mark. So streamed things wait for their files,
// and whatever could not wait is sent again when they have arrived.
import type { Timer } from "../../core/door/timeline.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import * as packets from "../../protocol/index.ts";
import { Actor } from "../actors/actor.ts";
import { Pickup } from "../markers/pickups.ts";
import { WorldObject } from "../objects/world-object.ts";
import { gameData } from "../players/members.ts";
import type { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import type { Placed } from "../space/placed.ts";
import { EVERY } from "../space/realm.ts";
import type { Streamer } from "../streaming/streamer.ts";
import { isNeededIn, type ModelList } from "./model-list.ts";
import { fromShort } from "./stand-ins.ts";

/** How long things wait for a game that shows no sign of checking its files. */
const PATIENCE_MS = 15_000;

type ModelTest = (id: number) => boolean;

class Stock {
  /** By world, how long the list was when the game last had all that it needs there. */
  readonly checkedLengths = new Map<number, number>();
  /** Each checksum that it has asked for, and whether it has finished since. */
  readonly asked = new Map<number, boolean>();
  /** Those with a custom model that it shows. */
  readonly textDraws = new Map<number, packets.Outgoing<typeof packets.ShowTextDraw>>();
  readonly attached = new Map<string, packets.Outgoing<typeof packets.SetAttachedObject>>();
  patience: Timer | undefined = undefined;
}

function uses(item: Placed, test: ModelTest): boolean {
  if (item instanceof WorldObject)
    return test(item.model) || item.materials.some((material) => "model" in material && test(material.model));
  return item instanceof Actor ? test(item.skin) : item instanceof Pickup && test(item.model);
}

export class Arrivals {
  private readonly stocks: PlayerData<Stock>;

  constructor(
    private readonly context: ModuleContext,
    private readonly list: ModelList,
    private readonly players: Players,
    private readonly streamer: Streamer,
  ) {
    this.stocks = gameData(context, () => new Stock());
  }

  /** Call when the first model is added, so that a server with none pays nothing. */
  watch(): void {
    const on = <Out>(type: packets.PacketType<unknown, Out>, note: (stock: Stock, packet: Out) => unknown): unknown =>
      this.context.onOutgoing(
        type,
        (player, packet) => void (player.dialect.version === "0.3DL" && note(this.stocks.of(player), packet)),
        Priority.Low,
      );
    on(packets.ShowTextDraw, ({ textDraws }, shown) =>
      this.list.byId(fromShort(shown.model)) ? textDraws.set(shown.textDraw, shown) : textDraws.delete(shown.textDraw),
    );
    on(packets.HideTextDraw, ({ textDraws }, { textDraw }) => textDraws.delete(textDraw));
    on(packets.SetTextDrawText, ({ textDraws }, { textDraw, text }) => {
      const shown = textDraws.get(textDraw);
      if (shown) textDraws.set(textDraw, { ...shown, text });
    });
    on(packets.SetAttachedObject, ({ attached }, worn) => {
      const key = `${worn.player} ${worn.slot}`;
      return worn.object && this.list.byId(worn.object.model) ? attached.set(key, worn) : attached.delete(key);
    });
    for (const type of [packets.PlayerStreamOut, packets.PlayerLeft])
      on<{ player: number }>(type, ({ attached }, { player }) => {
        for (const [key, worn] of attached) if (worn.player === player) attached.delete(key);
      });
  }

  /** The game has been given cause to check its files. */
  expect(player: Player): void {
    const stock = this.stocks.of(player);
    const isAwaited: ModelTest = (id) => this.isAwaited(player, id);
    this.streamer.viewerOf(player).lacksFilesFor = (item): boolean => uses(item, isAwaited);
    stock.patience?.cancel();
    if ([...stock.asked.values()].includes(false)) return;
    stock.patience = this.context.clock.after(PATIENCE_MS, () => this.letThrough(player));
  }

  noteRequest(player: Player, checksum: number): void {
    const { asked, patience } = this.stocks.of(player);
    if (asked.has(checksum)) return;
    asked.set(checksum, false);
    patience?.cancel();
  }

  noteFinished(player: Player): void {
    const { asked, checkedLengths, patience } = this.stocks.of(player);
    const isFresh: ModelTest = (id) => {
      const model = this.list.byId(id);
      if (model === undefined) return false;
      return this.isAwaited(player, id) || [model.dff, model.txd].some(({ checksum }) => asked.get(checksum) === false);
    };
    this.sendAgain(player, isFresh);
    for (const checksum of asked.keys()) asked.set(checksum, true);
    for (const world of [EVERY, player.virtualWorld]) checkedLengths.set(world, this.list.all.length);
    patience?.cancel();
    this.letThrough(player);
  }

  private isAwaited(player: Player, id: number): boolean {
    const model = this.list.byId(id);
    if (model === undefined || !isNeededIn(model, player.virtualWorld)) return false;
    return model.index >= (this.stocks.of(player).checkedLengths.get(model.virtualWorld) ?? 0);
  }

  private letThrough(player: Player): void {
    if (player.leaving || this.streamer.viewerOf(player).lacksFilesFor === undefined) return;
    this.streamer.viewerOf(player).lacksFilesFor = undefined;
    this.streamer.invalidate(player);
  }

  private sendAgain(player: Player, isFresh: ModelTest): void {
    const { textDraws, attached } = this.stocks.of(player);
    // A game may crash at a change of skin in a seat.
    for (const { id, skin, state } of [player, ...this.players.sight.seenBy(player)])
      if (state === "onFoot" && isFresh(skin)) player.send(packets.SetSkin, { player: id, skin, customSkin: 0 });
    for (const shown of [...textDraws.values()])
      if (isFresh(fromShort(shown.model))) player.send(packets.ShowTextDraw, shown);
    for (const worn of [...attached.values()])
      if (worn.object && isFresh(worn.object.model)) player.send(packets.SetAttachedObject, worn);
    for (const layer of this.streamer.layers) {
      const view = layer.viewOf(player);
      const stale = view.items.filter((item) => uses(item, isFresh));
      for (const item of stale) view.hide(item);
      if (stale.length > 0) layer.invalidate(player);
    }
  }
}
