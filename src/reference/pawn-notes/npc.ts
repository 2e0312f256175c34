const as = (js: string, names: string): [string, { js: string }][] =>
  names.split(" ").map((name) => [`NPC_${name}`, { js }]);

/** An `Npc` is a `Player`, so these are the members of both. */
const PLAYER_MEMBERS = `
  GetAmmo ammo, SetAmmo setAmmo(), GetWeapon weapon, SetWeapon giveWeapon(), GetArmour armour, SetArmour setArmour(),
  GetHealth health, SetHealth setHealth(), GetSkin skin, GetCustomSkin skin, SetSkin setSkin(), GetPos position,
  SetPos setPosition(), GetRot quaternion, SetRot setAngle(), GetFacingAngle angle, SetFacingAngle setAngle(),
  GetVelocity velocity, SetVelocity setVelocity(), GetInterior interior, SetInterior setInterior(),
  GetVirtualWorld virtualWorld, SetVirtualWorld setVirtualWorld(), GetFightingStyle fightingStyle,
  SetFightingStyle setFightingStyle(), GetWeaponSkillLevel skillLevel(), SetWeaponSkillLevel setSkillLevel(),
  GetSpecialAction specialAction, SetSpecialAction setSpecialAction(), ApplyAnimation applyAnimation(),
  ClearAnimations clearAnimations(), GetAnimation animationIndex, GetKeys keys, IsValid exists, IsSpawned isSpawned,
  PutInVehicle putInVehicle(), RemoveFromVehicle removeFromVehicle(), GetVehicle vehicle, GetVehicleID vehicle.id,
  GetVehicleSeat seat, GetVehicleHealth vehicle.health, SetVehicleHealth vehicle.setHealth(),
  IsVehicleSirenUsed vehicle.sirenOn, GetVehicleGearState vehicle.landingGearUp,
  GetVehicleHydraThrusters vehicle.thrustAngle, GetVehicleTrainSpeed vehicle.trainSpeed`;

const AFTER_AWAIT = { js: "What follows the `await` of a task" };

export default Object.fromEntries([
  ...PLAYER_MEMBERS.split(",").flatMap((pair) => {
    const [name, member] = pair.trim().split(" ");
    return as(`npc.${member}`, name);
  }),
  ...as('npc.state === "wasted"', "IsDead"),
  ...as("npc.isStreamedInFor(player)", "IsStreamedIn IsAnyStreamedIn"),
  ...as("The seat that was given to `npc.enterVehicle()`", "GetEnteringVehicleSeat"),
  ...as(
    "A path is an array of points, for `npc.walkTo()`",
    "CreatePath DestroyPath DestroyAllPath GetPathCount IsValidPath AddPointToPath RemovePointFromPath ClearPath GetPathPoint GetPathPointCount HasPathPointInRange",
  ),
  ...as(
    "`npc.play()` loads and caches by name",
    "LoadRecord UnloadRecord UnloadAllRecords IsValidRecord GetRecordCount",
  ),
  ...as(
    "`Npc.findPath()` and `Npc.nearestNode()` take all the files as one graph",
    "CloseNode IsNodeOpen GetNodeInfo GetNodePointCount ChangeNode UpdateNodePoint",
  ),
  ...[
    "FinishMove",
    "FinishMovePath",
    "FinishMovePathPoint",
    "FinishNode",
    "FinishNodePoint",
    "ChangeNode",
    "PlaybackEnd",
  ].map((name) => [`OnNPC${name}`, AFTER_AWAIT]),
  ["OnNPCPlaybackStart", { js: "What follows the call of `npc.play()`" }],
]);
