// Chat, dialogs, menus and text on the screen.
import { menuBody } from "../groups.ts";
import { abgr, bit, f32, flag8, i16, rgba, u8, u16, u32, vec2, vec3 } from "../numbers.ts";
import { packet, rpc } from "../packet-type.ts";
import { huffmanText, str8, str16, str32 } from "../texts.ts";

/** `text` includes the slash. */
export const Command = rpc.twoWay("Command", 50, {
  incoming: { text: str32 },
  outgoing: { text: str32 },
});

/** What the player typed after `/rcon `. */
export const RconCommand = packet.incoming("RconCommand", 201, { command: str32 });

/** `button` is 1 for the left one and 0 for the right. */
export const DialogResponse = rpc.incoming("DialogResponse", 62, {
  dialog: i16,
  button: u8,
  listItem: i16,
  input: str8,
});

/** Text draw 65535 means that the player stopped selecting. */
export const TextDrawClicked = rpc.incoming("TextDrawClicked", 83, { textDraw: u16 });

export const Chat = rpc.twoWay("Chat", 101, {
  incoming: { text: str8 },
  outgoing: { player: u16, text: str8 },
});

export const MenuRow = rpc.incoming("MenuRow", 132, { row: u8 });

export const MenuExit = rpc.incoming("MenuExit", 140, {});

/** Per-player labels start at 1024. On a player or a vehicle, `position` is an offset. */
export const ShowLabel = rpc.outgoing("ShowLabel", 36, {
  label: u16,
  colour: rgba,
  position: vec3,
  distance: f32,
  testLos: flag8,
  player: u16,
  vehicle: u16,
  text: huffmanText,
});

export const HideLabel = rpc.outgoing("HideLabel", 58, { label: u16 });

/** Dialog -1 closes the open one. Styles: 0 message, 1 input, 2 list, 3 password, 4 table, 5 table with headers. */
export const ShowDialog = rpc.outgoing("ShowDialog", 61, {
  dialog: i16,
  style: u8,
  title: str8,
  leftButton: str8,
  rightButton: str8,
  body: huffmanText,
});

export const GameText = rpc.outgoing("GameText", 73, { style: u32, ms: u32, text: str32 });

export const DefineMenu = rpc.outgoing("DefineMenu", 76, { menu: u8, body: menuBody });

export const ShowMenu = rpc.outgoing("ShowMenu", 77, { menu: u8 });

export const HideMenu = rpc.outgoing("HideMenu", 78, { menu: u8 });

export const SelectTextDraw = rpc.outgoing("SelectTextDraw", 83, { on: bit, hoverColour: rgba });

export const ClientMessage = rpc.outgoing("ClientMessage", 93, { colour: rgba, text: str32 });

export const SetTextDrawText = rpc.outgoing("SetTextDrawText", 105, { textDraw: u16, text: str16 });

/** Per-player text draws start at 2048. `flags`: 1 box, 2 left, 4 right, 8 centre, 16 proportional. */
export const ShowTextDraw = rpc.outgoing("ShowTextDraw", 134, {
  textDraw: u16,
  flags: u8,
  letterSize: vec2,
  letterColour: abgr,
  textSize: vec2,
  boxColour: abgr,
  shadow: u8,
  outline: u8,
  backColour: abgr,
  font: u8,
  selectable: flag8,
  position: vec2,
  model: u16,
  rotation: vec3,
  zoom: f32,
  colour1: i16,
  colour2: i16,
  text: str16,
});

export const HideTextDraw = rpc.outgoing("HideTextDraw", 135, { textDraw: u16 });
