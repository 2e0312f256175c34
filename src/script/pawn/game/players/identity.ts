// Who players are, what they say, and how they look to the others.
import { OnPlayerText } from "../../../../world/players/chat.ts";
import { defaultColourOf } from "../../../../world/players/colours.ts";
import { OnPlayerClickPlayer } from "../../../../world/players/view/scoreboard.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, byte, clamped, colour, cut, floatWithin, int, mapped, text } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { commandText } from "./command-text.ts";

const LONGEST_MESSAGE = 4096;
const FROM_SCOREBOARD = 0;

function declareNames({ native, codec, sdk, player }: PawnContext): void {
  const ids = (): number[] => sdk.Player.all().map(({ id }) => id);
  native("IsPlayerConnected", [player], () => true);
  native("GetPlayers", [out.array], (put) => put(ids()));
  native("GetPlayerPoolSize", [], () => Math.max(-1, ...ids()));
  native("GetMaxPlayers", [], sdk.server.maxPlayers);
  native("GetPlayerName", [player, out.text], ({ name }, put) => put(name));
  native("SetPlayerName", [player, cut(text, 255)], (self, name) => {
    if (!sdk.Player.isValidName(name)) return -1;
    return (sdk.Player.byName(name) ?? self) === self && sdk.player.setName(self, name);
  });
  const character = mapped(byte, (code) => codec.decode(String.fromCharCode(code)));
  native("IsValidNickName", [cut(text, 255)], sdk.Player.isValidName);
  native("IsNickNameCharacterAllowed", [character], (one) => sdk.server.nameCharacters().includes(one));
  native("AllowNickNameCharacter", [character, bool], (one, isAllowed) =>
    sdk.server.setNameCharacters(sdk.server.nameCharacters().replace(one, "") + (isAllowed ? one : "")),
  );
}

function declareLooks({ native, callback, sdk, player }: PawnContext): void {
  native("SetPlayerScore", [player, int], sdk.player.setScore);
  native("GetPlayerScore", [player], sdk.player.score);
  native("SetPlayerSkin", [player, int], sdk.player.setSkin);
  native("SetPlayerTeam", [player, byte], sdk.player.setTeam);
  native("GetPlayerTeam", [player], sdk.player.team, { failure: -1 });
  native(["SetPlayerColor", "SetPlayerColour"], [player, colour], sdk.player.setColour);
  native(["GetPlayerColor", "GetPlayerColour"], [player], sdk.player.colour);
  native(["GetDefaultPlayerColour", "GetDefaultPlayerColor"], [clamped(0, 0xffff)], defaultColourOf);
  native("SetPlayerMarkerForPlayer", [player, player, colour], sdk.player.setMarkerOf);
  native("GetPlayerMarkerForPlayer", [player, player], sdk.player.markerOf);
  native("ShowPlayerNameTagForPlayer", [player, player, bool], sdk.player.showNameTagOf);
  callback("OnPlayerClickPlayer", Order.untilTakenThenGamemode, OnPlayerClickPlayer, ({ id }, other) => [
    id,
    other.id,
    FROM_SCOREBOARD,
  ]);
}

function declareChat({ native, callback, codec, sdk, player, shared }: PawnContext): void {
  const line = cut(formatted(), LONGEST_MESSAGE);
  native(["SendClientMessage", "SendClientMessagef"], [player, colour, line], (self, shade, words) =>
    sdk.player.message(self, words, shade),
  );
  native(["SendClientMessageToAll", "SendClientMessageToAllf"], [colour, line], (shade, words) =>
    sdk.server.broadcast(words, shade),
  );
  native(["SendPlayerMessageToPlayer", "SendPlayerMessageToPlayerf"], [player, player, line], sdk.player.messageFrom);
  native(["SendPlayerMessageToAll", "SendPlayerMessageToAllf"], [player, line], sdk.server.broadcastFrom);
  native(
    "SetPlayerChatBubble",
    [player, cut(formatted(3), LONGEST_MESSAGE), colour, floatWithin(0, 100_000), clamped(0, 2 ** 31 - 1)],
    (self, words, shade, distance, durationMs) =>
      sdk.player.setChatBubble(self, words, { colour: shade, distance, durationMs }),
  );
  const filter = { inert: "what the chat filter takes out can crash games, so it is always on" };
  native("ToggleChatTextReplacement", [], () => false, filter);
  native("ChatTextReplacementToggled", [], () => true);
  callback("OnPlayerText", Order.untilRefused, OnPlayerText, ({ id }, words) => [id, codec.encode(words)]);
  shared(commandText);
}

export const playerIdentity = defineLibrary("game", (context) => {
  for (const declare of [declareNames, declareLooks, declareChat]) declare(context);
});
