import type { VectorTable } from "../../support/rpc-vectors.ts";

const BY_MATERIAL_RPC =
  "a material goes in its own RPC, as open.mp does for per-player objects, not as the whole object again";
const ONE_EDIT_KIND = "to a client every object is a global one";

export const streamedVectors: VectorTable = {
  source: `
    import { addPlayerClass, Vehicle } from "ganton/sdk";
    addPlayerClass({ skin: 7, position: { x: 11.5, y: 22.25, z: 33.125 } });
    globalThis.car = [20, 30].map((x) => Vehicle.create({ model: 560, position: { x, y: 22, z: 33 } }))[1];
    globalThis.at = (list, from) => ({ x: list[from], y: list[from + 1], z: list[from + 2] });
    globalThis.rgba = (argb) => ((argb << 8) | (argb >>> 24)) >>> 0;
    globalThis.far = { streamDistance: 1000 };
    globalThis.made = { objects: [], labels: [] };`,
  roundedFloats: Object.fromEntries([
    ...["SetObjectRot", "SetPlayerObjectRot"].map((name) => [name, [2, 6, 10]]),
    ["MoveObject", [30, 34, 38]],
    ...[
      "SetObjectNoCameraCol",
      "SetPlayerObjectNoCameraCol",
      "AttachObjectToVehicle",
      "AttachObjectToObject",
      "AttachPlayerObjectToVehicle",
      "AttachPlayerObjectToPlayer",
    ].map((name) => [name, [18, 22, 26]]),
  ]),
  ownIds: [
    { natives: /MapIcon/, sizeBytes: 1, reason: "the streamer picks the slot" },
    { natives: /3DTextLabel/, sizeBytes: 2, reason: "global and per-player labels share one pool" },
  ],
  differences: {
    SetObjectMaterial: BY_MATERIAL_RPC,
    SetObjectMaterialText: BY_MATERIAL_RPC,
    BeginPlayerObjectEditing: ONE_EDIT_KIND,
    Attach3DTextLabelToPlayer: "the carrier is not sent their own label, which their game cannot show",
    261: "a label that is made and then attached is sent once, with no removal first",
  },
  cases: {
    RemoveBuildingForPlayer: (_, a, p) => p[1].removeBuilding({ model: a[1], position: at(a, 2), radius: a[5] }),
    SetPlayerMapIcon: ({ MapIcon }, a, p) =>
      (made.icon = MapIcon.create({ audience: p[1], position: at(a, 2), icon: a[5], colour: a[6], style: "global" })),
    RemovePlayerMapIcon: () => made.icon.destroy(),
    SetPlayerCheckpoint: (_, a, p) => p[1].setCheckpoint({ position: at(a, 1), radius: a[4] }),
    DisablePlayerCheckpoint: (_, __, p) => p[1].disableCheckpoint(),
    SetPlayerRaceCheckpoint: (_, a, p) =>
      p[1].setRaceCheckpoint({ kind: "finish", position: at(a, 2), next: at(a, 5), radius: a[8] }),
    DisablePlayerRaceCheckpoint: (_, __, p) => p[1].disableRaceCheckpoint(),
    CreateObject: ({ WorldObject }, a) =>
      (made.objects[made.objects[1] ? 2 : 1] = WorldObject.create({
        model: a[0],
        position: at(a, 1),
        rotation: at(a, 4),
        drawDistance: a[7],
        ...far,
      })),
    SetObjectPos: (_, a) => made.objects[2].setPosition(at(a, 1)),
    SetObjectRot: (_, a) => made.objects[2].setRotation(at(a, 1)),
    MoveObject: (_, a) =>
      void made.objects[2].moveTo(at(a, 1), { speed: a[4], rotation: a[5] === -1000 ? undefined : at(a, 5) }),
    StopObject: () => made.objects[2].stop(),
    SetObjectMaterial: (_, a) =>
      made.objects[2].setMaterial({ slot: a[1], model: a[2], txd: a[3], texture: a[4], colour: rgba(a[5]) }),
    SetObjectMaterialText: (_, a) =>
      made.objects[2].setMaterialText({
        text: a[1],
        slot: a[2],
        font: a[4],
        fontSize: a[5],
        colour: rgba(a[7]),
        backgroundColour: rgba(a[8]),
        alignment: "centre",
      }),
    SetObjectNoCameraCol: () => made.objects[2].setCameraCollision(false),
    AttachObjectToVehicle: (_, a) => made.objects[2].attachTo(car, { offset: at(a, 2), rotation: at(a, 5) }),
    AttachObjectToObject: (_, a) => made.objects[2].attachTo(made.objects[1], { offset: at(a, 2), rotation: at(a, 5) }),
    AttachObjectToPlayer: (_, a, p) => made.objects[2].attachTo(p[2], { offset: at(a, 2), rotation: at(a, 5) }),
    AttachCameraToObject: (_, __, p) => p[1].attachCameraToObject(made.objects[1]),
    BeginObjectEditing: (_, __, p) => p[1].beginObjectEditing(made.objects[1]),
    EndObjectEditing: (_, __, p) => p[1].endObjectEditing(),
    BeginObjectSelecting: (_, __, p) => p[1].beginObjectSelecting(),
    DestroyObject: () => made.objects[2].destroy(),
    CreatePlayerObject: ({ WorldObject }, a, p) =>
      (made.own = WorldObject.create({
        audience: p[1],
        model: a[1],
        position: at(a, 2),
        rotation: at(a, 5),
        drawDistance: a[8],
        ...far,
      })),
    SetPlayerObjectPos: (_, a) => made.own.setPosition(at(a, 2)),
    SetPlayerObjectRot: (_, a) => made.own.setRotation(at(a, 2)),
    MovePlayerObject: (_, a) => void made.own.moveTo(at(a, 2), { speed: a[5], rotation: at(a, 6) }),
    StopPlayerObject: () => made.own.stop(),
    SetPlayerObjectMaterial: (_, a) =>
      made.own.setMaterial({ slot: a[2], model: a[3], txd: a[4], texture: a[5], colour: rgba(a[6]) }),
    SetPlayerObjectMaterialText: (_, a) =>
      made.own.setMaterialText({
        text: a[2],
        slot: a[3],
        size: "128x64",
        font: a[5],
        fontSize: a[6],
        bold: false,
        colour: rgba(a[8]),
        backgroundColour: rgba(a[9]),
        alignment: "right",
      }),
    SetPlayerObjectNoCameraCol: () => made.own.setCameraCollision(false),
    AttachPlayerObjectToVehicle: (_, a) => made.own.attachTo(car, { offset: at(a, 3), rotation: at(a, 6) }),
    AttachPlayerObjectToPlayer: (_, a, p) => made.own.attachTo(p[2], { offset: at(a, 3), rotation: at(a, 6) }),
    AttachCameraToPlayerObject: (_, __, p) => p[1].attachCameraToObject(made.own),
    BeginPlayerObjectEditing: (_, __, p) => p[1].beginObjectEditing(made.own),
    DestroyPlayerObject: () => made.own.destroy(),
    SetPlayerAttachedObject: (_, a, p) =>
      p[1].setAttachedObject(a[1], {
        model: a[2],
        bone: "head",
        offset: at(a, 4),
        rotation: at(a, 7),
        scale: at(a, 10),
        colour1: rgba(a[13]),
        colour2: rgba(a[14]),
      }),
    EditAttachedObject: (_, a, p) => p[1].editAttachedObject(a[1]),
    RemovePlayerAttachedObject: (_, a, p) => p[1].removeAttachedObject(a[1]),
    CreatePickup: ({ Pickup }, a) =>
      (made.pickup = Pickup.create({ model: a[0], kind: a[1], position: at(a, 2), ...far })),
    SetPickupPos: (_, a) => made.pickup.setPosition(at(a, 1)),
    SetPickupModel: (_, a) => made.pickup.setModel(a[1]),
    SetPickupType: (_, a) => made.pickup.setKind(a[1]),
    HidePickupForPlayer: (_, __, p) => made.pickup.hide(p[1]),
    ShowPickupForPlayer: (_, __, p) => made.pickup.show(p[1]),
    DestroyPickup: () => made.pickup.destroy(),
    Create3DTextLabel: ({ TextLabel }, a) =>
      made.labels.push(
        TextLabel.create({
          text: a[0],
          colour: a[1],
          position: at(a, 2),
          drawDistance: a[5],
          testLineOfSight: !!a[7],
          ...far,
        }),
      ),
    Update3DTextLabelText: (_, a) => made.labels[1].setText(a[2], a[1]),
    Attach3DTextLabelToPlayer: (_, a, p) => made.labels[1].attachTo(p[2], { offset: at(a, 2) }),
    Attach3DTextLabelToVehicle: (_, a) => made.labels[0].attachTo(car, { offset: at(a, 2) }),
    Delete3DTextLabel: () => made.labels[0].destroy(),
    CreatePlayer3DTextLabel: ({ TextLabel }, a, p) => {
      const label = TextLabel.create({
        audience: p[1],
        text: a[1],
        colour: a[2],
        position: at(a, 3),
        drawDistance: a[6],
        testLineOfSight: !!a[9],
        ...far,
      });
      if (p[a[7]]) label.attachTo(p[a[7]], { offset: at(a, 3) });
      made.labels.push(label);
    },
    UpdatePlayer3DTextLabelText: (_, a) => made.labels[2].setText(a[3], a[2]),
    DeletePlayer3DTextLabel: () => made.labels[3].destroy(),
    CreateActor: ({ Actor }, a) => (made.actor = Actor.create({ skin: a[0], position: at(a, 1), angle: a[4], ...far })),
    SetActorPos: (_, a) => made.actor.setPosition(at(a, 1)),
    SetActorFacingAngle: (_, a) => made.actor.setAngle(a[1]),
    SetActorHealth: (_, a) => made.actor.setHealth(a[1]),
    SetActorInvulnerable: () => made.actor.setInvulnerable(false),
    SetActorSkin: (_, a) => made.actor.setSkin(a[1]),
    ApplyActorAnimation: (_, a) =>
      made.actor.applyAnimation({
        library: a[1],
        name: a[2],
        delta: a[3],
        lockX: true,
        freeze: true,
        durationMs: a[8],
      }),
    ClearActorAnimations: () => made.actor.clearAnimations(),
    DestroyActor: () => made.actor.destroy(),
  },
};
