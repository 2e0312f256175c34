const named = (names: string[], note: { js: string }): Record<string, typeof note> =>
  Object.fromEntries(names.map((name) => [name, note]));

export default {
  ...named(["IsValidObject", "IsValidPlayerObject"], { js: "`object.exists`" }),
  ...named(["IsValidPickup", "IsValidPlayerPickup"], { js: "`pickup.exists`" }),
  ...named(["IsValid3DTextLabel", "IsValidPlayer3DTextLabel"], { js: "`label.exists`" }),
  ...named(["GetPickupPos", "GetPlayerPickupPos"], { js: "`pickup.position`" }),
  ...named(["Get3DTextLabelPos", "GetPlayer3DTextLabelPos"], { js: "`label.position`" }),
  ...named(["SetObjectMoveSpeed", "SetPlayerObjectMoveSpeed"], {
    js: "`object.moveTo(object.currentMove.target, { speed })`",
  }),
  ...named(["FindModelFileNameFromCRC", "FindTextureFileNameFromCRC"], {
    js: "`file.name` in `OnPlayerRequestDownload`",
  }),
  IsValidActor: { js: "`actor.exists`" },
  GetActorSpawnInfo: { js: "Keep the options that you gave `Actor.create`." },
  IsPickupHiddenForPlayer: { js: "`!pickup.isShownTo(player)`" },
  GetObjectType: { js: "Every object is a `WorldObject`; `object.isShownTo(player)` tells its audience." },
  SetObjectsDefaultCameraCollision: {
    js: "`WorldObject.create({ cameraCollision })`, or `loadMap(map, { cameraCollision })`",
  },
};
