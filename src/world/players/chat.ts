import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import type { CodePage } from "../../formats/text/code-page.ts";
import { LIMITS } from "../../protocol/constants.ts";
import { Chat, ClientMessage, Command } from "../../protocol/index.ts";
import { distance } from "../space/geometry.ts";
import { WhiteByDefault } from "../values.ts";
import { playersModule } from "./module.ts";
import { type Player, PlayerType } from "./player.ts";

export const OnPlayerText = defineMessage({
  name: "OnPlayerText",
  description: "A player has said something. `false` keeps it out of the chat.",
  pawn: "OnPlayerText",
  params: [
    ["player", PlayerType],
    ["text", Type.String()],
  ],
});

export const OnPlayerCommandText = defineMessage({
  name: "OnPlayerCommandText",
  description:
    "A player has typed a line that begins with a slash. `true` says that it is dealt with. `command` is easier.",
  pawn: "OnPlayerCommandText",
  params: [
    ["player", PlayerType],
    ["text", Type.String()],
  ],
  result: "stopOnTrue",
});

export interface Messenger {
  /** Shows each line of `text` in the chat, in as many pieces as the receiver's game needs. */
  message(receivers: Iterable<Player>, text: string, colour?: number): void;
}

/** The game drops a longer line without a word. */
const LONGEST_LINE_BYTES = 144;
const WHITE = 0xffffffff;
const COLOUR_CODE = /\{[\da-f]{6}\}/gi;
const COLOUR_CODE_BYTES = 8;
const Text = Type.String({
  maxLength: 4096,
  description: "`{RRGGBB}` changes the colour. Long text takes several lines.",
});

/** Takes out what would colour a line, name a key, or be taken for a format by a script that passes it on. */
function filterTyped(text: string): string {
  const plain = text.replace(/\p{Cc}/gu, " ").replace(COLOUR_CODE, " ");
  return plain.replaceAll("%", "#").replace(/~k/gi, "#");
}

/** A piece that follows another goes on in its colour. */
function splitLine(line: string, codePage: CodePage): string[] {
  const pieces: string[] = [];
  for (let rest = line; ; ) {
    let piece = codePage.cut(rest, LONGEST_LINE_BYTES);
    if (piece.length === rest.length) return [...pieces, rest];
    piece = piece.replace(/\{[\da-f]{0,6}$/i, "");
    pieces.push(piece);
    rest = (piece.match(COLOUR_CODE)?.at(-1) ?? "") + rest.slice(piece.length);
    if (rest.length <= COLOUR_CODE_BYTES && rest.replace(COLOUR_CODE, "") === "") return pieces;
  }
}

export const chatModule: ModuleDefinition<Messenger> = defineModule({
  name: "chat",
  description: "Chat, commands and messages.",
  essential: true,
  needs: { players: playersModule },
  setup({ onIncoming, onAccepted, publish, expose, needs: { players } }): Messenger {
    const message = (receivers: Iterable<Player>, text: string, colour: number = WHITE): void => {
      const byCodePage = new Map<CodePage, Player[]>();
      for (const player of receivers) {
        const { codePage } = player.dialect;
        if (!byCodePage.get(codePage)?.push(player)) byCodePage.set(codePage, [player]);
      }
      const lines = text.split(/\r?\n/);
      for (const [codePage, group] of byCodePage) {
        for (const piece of lines.flatMap((line) => splitLine(line, codePage))) {
          players.sendToEach(group, ClientMessage, { colour, text: piece });
        }
      }
    };

    onIncoming(Chat, (_player, { text }) => text !== "" || players.conventions.raiseEmptyChat);
    onAccepted(Chat, (player, packet) => {
      const text = player.dialect.codePage.cut(filterTyped(packet.text), LONGEST_LINE_BYTES);
      if (!publish(OnPlayerText, player, text) || player.leaving) return;
      const { limitChatRadius, chatRadius } = players.rules;
      const hears = (other: Player): boolean =>
        !limitChatRadius || distance(other.position, player.position) <= chatRadius;
      players.sendToEach([...players.all].filter(hears), Chat, { player: player.id, text });
    });

    onIncoming(Command, (_player, { text }) => text.length >= 2 && text.length <= LIMITS.commandMax && text[0] === "/");
    onAccepted(Command, (player, { text }) => {
      if (!publish(OnPlayerCommandText, player, filterTyped(text))) message([player], "SERVER: Unknown command.");
    });

    expose.messages(OnPlayerText, OnPlayerCommandText);
    const params = [
      ["text", Text],
      ["colour", WhiteByDefault],
    ] as const;
    expose.method(
      PlayerType,
      "message",
      { description: "Shows a message in the player's chat.", pawn: "SendClientMessage", params },
      (player, text, colour) => message([player], text, colour),
    );
    expose.function(
      "server.broadcast",
      { description: "Shows a message in everyone's chat.", pawn: "SendClientMessageToAll", params },
      (text, colour) => message(players.all, text, colour),
    );
    const say = (receivers: Iterable<Player>, sender: Player, text: string): void => {
      for (const receiver of receivers) {
        receiver.send(Chat, {
          player: sender.id,
          text: receiver.dialect.codePage.cut(text, LONGEST_LINE_BYTES),
        });
      }
    };
    const said = [
      ["sender", PlayerType],
      ["text", Type.String({ maxLength: 4096 })],
    ] as const;
    expose.method(
      PlayerType,
      "messageFrom",
      {
        description: "Shows this player a line of chat as if `sender` had said it.",
        pawn: "SendPlayerMessageToPlayer",
        params: said,
      },
      (player, sender, text) => say([player], sender, text),
    );
    expose.function(
      "server.broadcastFrom",
      {
        description: "Shows everyone a line of chat as if `sender` had said it.",
        pawn: "SendPlayerMessageToAll",
        params: said,
      },
      (sender, text) => say(players.all, sender, text),
    );
    return { message };
  },
});
