import type { VectorTable } from "../../support/rpc-vectors.ts";

// biome-ignore format: a table
const cases: VectorTable["cases"] = {
  64: (_, _args, [, one]) => one.showGameText("~r~Wasted", 3456, "top"),
  65: ({ server }) => server.showGameText("~y~Round 2", 5000, "centre"),
  66: (_, _args, [, one]) => one.hideGameText("top"),
  85: ({ GangZone }, _args, [, one]) => { globalThis.small = GangZone.create({ min: { x: 1, y: 2 }, max: { x: 3, y: 4 }, colour: 708529245, audience: [one] }); },
  86: ({ GangZone }, _args, [, one]) => {
    globalThis.zone = GangZone.create({ min: { x: -100.5, y: -200.25 }, max: { x: 300.75, y: 400.125 }, colour: 725372254, audience: [] });
    globalThis.zone.show(one);
  },
  87: (_, _args, [, one]) => globalThis.zone.flash(742215263, one),
  88: (_, _args, [, one]) => globalThis.zone.stopFlash(one),
  89: (_, _args, [, one]) => globalThis.zone.hide(one),
  90: () => [globalThis.zone.setColour(759058272), globalThis.zone.show()],
  91: () => globalThis.zone.flash(775901281),
  92: () => globalThis.zone.stopFlash(),
  93: () => globalThis.zone.hide(),
  94: () => globalThis.small.destroy(),
  96: ({ GangZone }, _args, [, one]) => { globalThis.zone = GangZone.create({ min: { x: 11.5, y: 22.5 }, max: { x: 33.5, y: 44.5 }, colour: 792744290, audience: one }); },
  97: () => globalThis.zone.flash(809587299),
  98: () => globalThis.zone.stopFlash(),
  99: () => globalThis.zone.hide(),
  100: (_, _args, [, one]) => void one.showDialog({ title: "Title", body: "Message body", buttons: ["Yes", "No"] }),
  101: (_, _args, [, one]) => void one.showDialog({ style: "list", title: "Weapons", rows: ["AK-47", "M4", "Sniper Rifle"], buttons: ["Buy"] }),
  102: (_, _args, [, one]) =>
    void one.showDialog({ style: "table", title: "Shop", headers: ["Item", "Price"], rows: [["{FF0000}Deagle", "$5000"], ["Armour", "$100"]], buttons: ["Select", "Close"] }),
  103: (_, _args, [, one]) => {
    const body = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index)).replace("%", "");
    one.showDialog({ style: "password", title: "Password", body, buttons: ["Go", "Back"] });
  },
  104: (_, _args, [, one]) => void one.showDialog({ style: "input", title: "Accents", body: "café naïve", buttons: ["Ok"] }),
  105: (_, _args, [, one]) => one.hideDialog(),
  116: ({ Menu }, _args, [, one]) => Menu.create({ title: "Food", position: { x: 200.5, y: 100.25 }, disabledRows: [1], columns: [
    { width: 150.75, header: "Dish", items: ["Burger", "Pizza", "Salad"] }, { width: 60.5, header: "Price", items: ["$ 5", "$ 10", "$ 15"] },
  ] }).show(one),
  117: (_, _args, [, one]) => one.menu.hide(one),
  120: ({ Menu }, _args, [, one]) => Menu.create({ title: "One", position: { x: 50, y: 60 }, columns: [{ width: 70, items: ["Only"] }] }).show(one),
  121: (_, _args, [, one]) => one.menu.hide(one),
  123: ({ TextDraw }, _args, [, one]) => { globalThis.plain = TextDraw.create({ text: "Defaults", position: { x: 320.5, y: 240.25 }, audience: [one] }); },
  140: ({ TextDraw }, _args, [, one]) => {
    globalThis.styled = TextDraw.create({
      text: "Styled ~g~text", position: { x: 12.5, y: 34.75 }, letterSize: { x: 0.375, y: 1.625 }, textSize: { x: 200.5, y: 30.25 },
      alignment: "centre", colour: 826430308, box: true, boxColour: 843273317, shadow: 3, outline: 1, backgroundColour: 860116326,
      font: "menu", proportional: false, selectable: true, model: 411, modelRotation: { x: 44.5, y: 54.25, z: 64.75 }, modelZoom: 0.75,
      modelColour1: 6, modelColour2: 126, audience: [one],
    });
  },
  141: () => globalThis.styled.setText("Changed text"),
  142: (_, _args, [, one]) => globalThis.styled.setText("For you", one),
  143: (_, _args, [, one]) => globalThis.styled.hide(one),
  144: () => [globalThis.styled.setText("Changed text"), globalThis.styled.show()],
  145: () => globalThis.styled.hide(),
  146: () => globalThis.plain.destroy(),
  148: ({ TextDraw }, _args, [, one]) => TextDraw.create({ text: "First", position: { x: 1.5, y: 2.5 }, audience: one }),
  165: ({ TextDraw }, _args, [, one]) => {
    globalThis.own = TextDraw.create({ ...globalThis.styled.look, audience: [] });
    globalThis.own.update({
      text: "Mine ~b~only", position: { x: 55.5, y: 66.25 }, alignment: "right", colour: 876959335, box: false, boxColour: 893802344,
      backgroundColour: 910645353, font: "model", proportional: true, modelRotation: { x: 47.5, y: 57.25, z: 67.75 },
    });
    globalThis.own.show(one);
  },
  166: () => globalThis.own.setText("Changed text"),
  167: (_, _args, [, one]) => globalThis.own.hide(one),
  168: (_, _args, [, one]) => globalThis.own.show(one),
  169: () => globalThis.own.destroy(),
  170: (_, _args, [, one]) => one.selectTextDraw(927488362),
  171: (_, _args, [, one]) => one.cancelSelectTextDraw(),
};

export const screenVectors: VectorTable = {
  source:
    'import { addPlayerClass } from "ganton/sdk"; addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 }, angle: 0 });',
  cases,
  differences: { PlayerGangZoneShow: "Every zone is drawn to the whole metre; open.mp does that to global ones alone" },
  ownIds: [
    { natives: /^ShowPlayerDialog$/, sizeBytes: 2, reason: "The server numbers the dialogs" },
    { natives: /MenuForPlayer$/, sizeBytes: 1, reason: "Every menu is sent under one id" },
    {
      natives: /^PlayerTextDraw|^TextDraw.*ForAll$/,
      sizeBytes: 2,
      reason: "Each player has one pool of ids for all their text draws",
    },
  ],
};
