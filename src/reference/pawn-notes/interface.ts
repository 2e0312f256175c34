export default {
  IsValidGangZone: { js: "zone.exists" },
  IsValidPlayerGangZone: { js: "zone.exists" },
  IsValidMenu: { js: "menu.exists" },
  IsValidTextDraw: { js: "textDraw.exists" },
  IsValidPlayerTextDraw: { js: "textDraw.exists" },
  UseGangZoneCheck: { js: "Nothing to call: every zone raises `OnPlayerEnterGangZone` for those who see it." },
  UsePlayerGangZoneCheck: { js: "Nothing to call: every zone raises `OnPlayerEnterGangZone` for those who see it." },
  GetPlayerDialogID: { js: "Dialogs have no ids: `player.dialog` is the open one, if any." },
};
