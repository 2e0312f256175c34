import type { GameClient } from "../client/client.ts";
import type { DropReason } from "../client/transport.ts";
import type { PacketType } from "../protocol/packet-type.ts";
import type { Vector3 } from "../world/values.ts";
import type { Line } from "./line.ts";

type Seen<Collection> = Collection extends ReadonlyMap<number, infer Item> ? Readonly<Item>[] : never;
type Scenery = GameClient["scenery"];

/** What a simulated player's game shows. All of it is what reached them over the network. */
export class PlayerView {
  /** @internal */
  readonly client: GameClient;

  /** @internal */
  constructor(/** @internal */ readonly line: Line) {
    this.client = line.client;
  }

  get id(): number {
    return this.client.character.id;
  }

  get name(): string {
    return this.client.character.name;
  }

  /** The address that they play from. */
  get ip(): string {
    return this.line.port.address.ip;
  }

  /** What their game is doing. */
  get phase(): "joining" | "selecting" | "playing" | "dead" | "spectating" | "dropped" {
    return this.client.character.phase;
  }

  /** Why they are no longer connected, or never got in. */
  get dropReason(): DropReason | undefined {
    return this.client.dropReason;
  }

  /** The server's messages in their chat, oldest first. */
  get messages(): string[] {
    return [...this.client.screen.messages];
  }

  /** What players have said, as `Name: text`. */
  get chatLines(): string[] {
    return this.client.screen.chatLines.map(({ name, text }) => `${name}: ${text}`);
  }

  /** The large text on their screen. */
  get gameText(): string | undefined {
    return this.client.screen.gameText;
  }

  get dialog(): GameClient["prompts"]["dialog"] {
    return this.client.prompts.dialog;
  }

  get menu(): GameClient["prompts"]["menu"] {
    return this.client.prompts.menu;
  }

  /** For a spectator it is that of the camera, or of what they watch. */
  get position(): Vector3 {
    return { ...this.client.character.position };
  }

  get angle(): number {
    return this.client.character.angle;
  }

  get health(): number {
    return this.client.character.health;
  }

  get armour(): number {
    return this.client.character.armour;
  }

  get money(): number {
    return this.client.character.money;
  }

  get skin(): number {
    return this.client.character.skin;
  }

  /** On 0.3DL, the custom skin that they wear over `skin`, or 0. */
  get customSkin(): number {
    return this.client.character.customSkin;
  }

  /** On 0.3DL, the files of custom models that they have asked for, with the links. No file is fetched. */
  get downloads(): { readonly kind: "dff" | "txd"; readonly checksum: number; readonly url: string | undefined }[] {
    return [...this.client.downloads.answered];
  }

  get team(): number {
    return this.client.character.team;
  }

  get interior(): number {
    return this.client.character.interior;
  }

  get isFrozen(): boolean {
    return this.client.character.frozen;
  }

  /** The weapon in their hand. */
  get weapon(): number {
    return this.client.character.inventory.armed;
  }

  /** What they see on their own body, by slot. */
  get attachedObjects(): NonNullable<Seen<GameClient["streamedPlayers"]>[number]["attachedObjects"]> {
    return Object.fromEntries(this.client.character.attachedObjects);
  }

  /** Where a script, or spectating, has put their camera. Empty while it follows them. */
  get camera(): Scenery["camera"] {
    return { ...this.client.scenery.camera };
  }

  /** The vehicle that they sit in. */
  get vehicle(): Seen<GameClient["vehicles"]>[number] | undefined {
    return this.client.character.vehicle;
  }

  /** The other players and NPCs who are streamed in for them. */
  get players(): (Seen<GameClient["streamedPlayers"]>[number] & { name: string | undefined; isNpc: boolean })[] {
    const { streamedPlayers, players } = this.client;
    return Array.from(streamedPlayers, ([id, body]) => {
      const { name, isNpc = false } = players.get(id) ?? {};
      return { ...body, name, isNpc };
    });
  }

  /** The vehicles that are streamed in for them. */
  get vehicles(): Seen<GameClient["vehicles"]> {
    return [...this.client.vehicles.values()];
  }

  /** The objects that are streamed in for them, each where it has moved to by now. */
  get objects(): Seen<GameClient["objects"]> {
    return [...this.client.objects.values()];
  }

  get pickups(): Seen<Scenery["pickups"]> {
    return [...this.client.scenery.pickups.values()];
  }

  get labels(): Seen<Scenery["labels"]> {
    return [...this.client.scenery.labels.values()];
  }

  get actors(): Seen<Scenery["actors"]> {
    return [...this.client.scenery.actors.values()];
  }

  get mapIcons(): Seen<Scenery["mapIcons"]> {
    return [...this.client.scenery.mapIcons.values()];
  }

  get zones(): Seen<Scenery["zones"]> {
    return [...this.client.scenery.zones.values()];
  }

  get textDraws(): Seen<GameClient["screen"]["textDraws"]> {
    return [...this.client.screen.textDraws.values()];
  }

  get checkpoint(): Scenery["checkpoint"] {
    return this.client.scenery.checkpoint;
  }

  get raceCheckpoint(): Scenery["raceCheckpoint"] {
    return this.client.scenery.raceCheckpoint;
  }

  /** The packets of one type that they have been sent, oldest first, out of the last 5,000 of all types. */
  received<Out>(type: PacketType<unknown, Out>): Out[] {
    return this.client.wire.log.filter((entry) => entry.type === type).map(({ packet }) => packet as Out);
  }
}
