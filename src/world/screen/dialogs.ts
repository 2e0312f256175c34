import Type, { type Static } from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { DialogResponse, type Incoming, ShowDialog } from "../../protocol/index.ts";
import { OnGameRestart, OnPlayerDisconnect } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { orNothing } from "../values.ts";
import { Dialog, type Layout, layOut, layOutNumbered, type NumberedDialog } from "./dialog-layout.ts";

const Answer = Type.Object(
  {
    accepted: Type.Boolean({ description: "Whether the player pressed the first button." }),
    reason: Type.Enum(["accepted", "cancelled", "replaced", "closed", "left"], {
      description:
        "`replaced`: by another dialog. `closed`: by `hideDialog`, a restart or the script's end. `left`: the player has gone.",
    }),
    input: Type.Optional(Type.String({ description: "What was typed into an `input` or `password` box, unfiltered." })),
    row: Type.Optional(Type.Integer({ description: "The index in `rows` of what was marked in a `list` or `table`." })),
  },
  { title: "DialogAnswer", description: "How a dialog ended." },
);
type Answer = Static<typeof Answer>;

const SIGNATURE = `<Style extends DialogStyle = "message">(dialog: Dialog & { style?: Style }): Promise<
  DialogAnswer & ({ accepted: false } | ({ accepted: true } & (
    Style extends "input" | "password" ? { input: string } : Style extends "list" | "table" ? { row: number } : unknown
  )))
>`;

export const OnDialogResponse = defineMessage({
  name: "OnDialogResponse",
  description: "A player has answered any script's dialog. To get the answer to your own, await `player.showDialog`.",
  pawn: "OnDialogResponse",
  params: [
    ["player", PlayerType],
    ["answer", Answer],
    ["title", Type.String()],
  ],
  result: "none",
});

export const OnNumberedDialogResponse = defineMessage({
  name: "OnNumberedDialogResponse",
  description:
    "The answer to a numbered dialog, as the game gave it. For a list, `input` is the row's text. For modules only.",
  params: [
    ["player", PlayerType],
    ["id", Type.Integer()],
    ["accepted", Type.Boolean()],
    ["row", Type.Integer()],
    ["input", Type.String()],
  ],
  result: "none",
});

export interface NumberedDialogs {
  showNumbered(player: Player, dialog: NumberedDialog): void;
  numberedFor(player: Player): NumberedDialog | undefined;
}

const NO_DIALOG = { dialog: -1, style: 0, title: " ", leftButton: " ", rightButton: " ", body: " " };

interface Question {
  readonly id: number;
  readonly dialog: Dialog;
  readonly numbered: NumberedDialog | undefined;
  readonly rowCount: number | undefined;
  readonly answer: Deferred<Answer>;
  readonly callOff: () => void;
}

type Response = Incoming<typeof DialogResponse>;

function answerTo({ dialog: { style }, rowCount }: Question, { button, listItem, input }: Response): Answer {
  const answer: Answer = { accepted: button === 1, reason: button === 1 ? "accepted" : "cancelled" };
  if (rowCount !== undefined) return { ...answer, row: listItem };
  return style === "message" ? answer : { ...answer, input };
}

class Dialogs {
  private readonly states: PlayerData<{ open?: Question; lastId: number }>;

  constructor(private readonly context: ModuleContext) {
    this.states = context.playerData(() => ({ lastId: 0 }));
  }

  openFor(player: Player): Question | undefined {
    return this.states.of(player).open;
  }

  show(player: Player, dialog: Dialog, { packet, rowCount }: Layout, numbered?: NumberedDialog): Deferred<Answer> {
    const answer = new Deferred<Answer>();
    if (player.leaving) {
      this.settleAsLeft(answer);
      return answer;
    }
    const callOff = this.context.caller().onEnd(() => this.hide(player));
    const replaced = this.take(player);
    const state = this.states.of(player);
    // Each has a new id, so that an answer already on its way is not taken for this one's.
    state.lastId = (state.lastId % ID_RANGES.dialogs.last) + 1;
    const id = numbered ? numbered.id & ID_RANGES.dialogs.last : state.lastId;
    state.open = { id, dialog, numbered, rowCount, answer, callOff };
    player.send(ShowDialog, { ...packet, dialog: id });
    replaced?.answer.resolve({ accepted: false, reason: "replaced" });
    return answer;
  }

  hide(player: Player): void {
    player.send(ShowDialog, NO_DIALOG);
    this.take(player)?.answer.resolve({ accepted: false, reason: "closed" });
  }

  isGenuine(player: Player, { dialog, button, listItem }: Response): boolean {
    const open = this.openFor(player);
    if (open?.id !== dialog || button > 1) return false;
    return open.rowCount === undefined ? listItem === -1 : listItem >= 0 && listItem < open.rowCount;
  }

  take(player: Player): Question | undefined {
    const state = this.states.of(player);
    const { open } = state;
    state.open = undefined;
    open?.callOff();
    return open;
  }

  /** Only once the player has gone, so that a loop that asks again throws rather than spins. */
  settleAsLeft(answer: Deferred<Answer> | undefined): void {
    if (answer) this.context.defer(() => answer.resolve({ accepted: false, reason: "left" }));
  }
}

export const dialogsModule: ModuleDefinition<NumberedDialogs> = defineModule({
  name: "dialogs",
  description: "Boxes that ask a player something.",
  needs: { players: playersModule },
  setup(context): NumberedDialogs {
    const { expose, subscribe, publish } = context;
    const dialogs = new Dialogs(context);
    // A game keeps its dialog through a restart.
    subscribe(OnGameRestart, (player) => dialogs.openFor(player) && dialogs.hide(player));
    subscribe(OnPlayerDisconnect, (player) => dialogs.settleAsLeft(dialogs.take(player)?.answer));
    context.onIncoming(DialogResponse, (player, response) => dialogs.isGenuine(player, response));
    context.onAccepted(DialogResponse, (player, response) => {
      // A filter after ours may have had a script show another.
      const question = dialogs.isGenuine(player, response) ? dialogs.take(player) : undefined;
      if (question === undefined) return;
      const answer = answerTo(question, response);
      publish(OnDialogResponse, player, answer, question.dialog.title);
      const { listItem, input } = response;
      if (question.numbered && !player.leaving) {
        publish(OnNumberedDialogResponse, player, question.numbered.id, answer.accepted, listItem, input);
      }
      if (player.leaving) dialogs.settleAsLeft(question.answer);
      else question.answer.resolve(answer);
    });

    expose.messages(OnDialogResponse);
    expose.method(
      PlayerType,
      "showDialog",
      {
        description:
          "Shows a dialog in place of any other. It resolves however the dialog ends, so check `accepted` first.",
        pawn: "ShowPlayerDialog",
        params: [["dialog", Dialog]],
        resolves: Answer,
        signature: SIGNATURE,
      },
      (player, dialog) => dialogs.show(player, dialog, layOut(dialog, player.dialect.codePage)),
    );
    expose.method(
      PlayerType,
      "hideDialog",
      { description: "Closes the open dialog.", pawn: "HidePlayerDialog" },
      (player) => dialogs.hide(player),
    );
    expose.getter(
      PlayerType,
      "dialog",
      {
        description: "A copy of the dialog that waits for an answer.",
        pawn: "GetPlayerDialogData",
        type: orNothing(Dialog),
      },
      (player) => dialogs.openFor(player)?.dialog,
    );
    return {
      showNumbered(player, numbered): void {
        const layout = layOutNumbered(numbered, player.dialect.codePage);
        dialogs.show(player, layout.dialog, layout, numbered);
      },
      numberedFor: (player) => dialogs.openFor(player)?.numbered,
    };
  },
});
