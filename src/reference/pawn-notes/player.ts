export default {
  AllowPlayerTeleport: {
    js: '`on("OnPlayerClickMap", (player, position) => player.setPositionOnGround(position))`, with your own condition',
  },
  IsPlayerTeleportAllowed: { js: "a variable of your own" },
  AllowPlayerWeapons: { js: "`player.setArmedWeapon(Weapon.Fist)` in `OnPlayerUpdate`" },
  ArePlayerWeaponsAllowed: { js: "a variable of your own" },
  GetDefaultPlayerColour: { js: "`player.colour` in `OnPlayerConnect`" },
  GetPlayerCustomSkin: { js: "`player.skin`, which is the id of a custom skin too" },
  GetPlayerGhostMode: {
    js: "`return false` from `OnPlayerWeaponShot` when `shot.target` is that player, with a variable of your own",
  },
  TogglePlayerGhostMode: {
    js: "`return false` from `OnPlayerWeaponShot` when `shot.target` is that player, with a variable of your own",
  },
  IsPlayerUsingOmp: { missing: "The extensions of open.mp's own client are not spoken." },
};
