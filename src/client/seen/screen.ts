import { NO_ID } from "../../protocol/constants.ts";
import type { Outgoing } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { remember, type Wire } from "../wire.ts";
import { shownUntil } from "./roster.ts";

/** How many lines each list of the screen keeps. */
export const SCREEN_LINES = 1000;

export interface ChatLine extends Outgoing<typeof packets.Chat> {
  /** The speaker's name at the time. */
  name: string | undefined;
}

/** The text in front of the player. Lists are oldest first. */
export class Screen {
  /** What the server has said. */
  readonly messages: string[] = [];
  /** What players have said. */
  readonly chatLines: ChatLine[] = [];
  readonly killFeed: Outgoing<typeof packets.KillFeed>[] = [];
  readonly textDraws: Map<number, Outgoing<typeof packets.ShowTextDraw>>;
  /** Whether the mouse is out, to click text draws. */
  selectingTextDraw = false;
  private lastGameText: { text: string; untilMs: number } | undefined;
  private readonly wire: Wire;

  constructor(wire: Wire, nameOf: (player: number) => string | undefined) {
    this.wire = wire;
    const textDraws = shownUntil(wire, "textDraw", packets.ShowTextDraw, packets.HideTextDraw);
    textDraws.change(packets.SetTextDrawText, (packet) => packet);
    this.textDraws = textDraws.items;
    wire.on(packets.ClientMessage, ({ text }) => remember(this.messages, text, SCREEN_LINES));
    wire.on(packets.Chat, (line) => remember(this.chatLines, { ...line, name: nameOf(line.player) }, SCREEN_LINES));
    wire.on(packets.KillFeed, (kill) => remember(this.killFeed, kill, SCREEN_LINES));
    wire.on(packets.GameText, ({ text, ms }) => {
      this.lastGameText = { text, untilMs: wire.nowMs + ms };
    });
    wire.on(packets.SelectTextDraw, ({ on }) => {
      // The game reports the end of selecting also when the server asked for it, and also when there was none.
      if (!on) this.cancelSelection();
      this.selectingTextDraw = on;
    });
    wire.on(packets.GameModeRestart, () => {
      this.selectingTextDraw = false;
    });
  }

  /** The latest large text, until its time is up. */
  get gameText(): string | undefined {
    return this.lastGameText && this.wire.nowMs < this.lastGameText.untilMs ? this.lastGameText.text : undefined;
  }

  clickTextDraw(textDraw: number): void {
    if (!this.selectingTextDraw) throw new Error("Cannot click a text draw: the server has not started a selection");
    if (!this.textDraws.get(textDraw)?.selectable)
      throw new Error(`Cannot click text draw ${textDraw}: it is not shown as selectable`);
    this.wire.send(packets.TextDrawClicked, { textDraw });
  }

  cancelSelection(): void {
    this.selectingTextDraw = false;
    this.wire.send(packets.TextDrawClicked, { textDraw: NO_ID });
  }
}
