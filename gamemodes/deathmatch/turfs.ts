import { GangZone, Player, persist, server } from "ganton/sdk";
import { award } from "./scoreboard.ts";
import { TEAMS, type Team, teamOf } from "./teams.ts";

const SECONDS_TO_TAKE = 15;
const POINTS_FOR_TURF = 5;

const PLACES = [
  { name: "Ganton", min: { x: 2220, y: -1760 }, max: { x: 2400, y: -1630 } },
  { name: "Jefferson", min: { x: 2080, y: -1450 }, max: { x: 2280, y: -1290 } },
  { name: "Glen Park", min: { x: 1860, y: -1260 }, max: { x: 2060, y: -1140 } },
];

/** The name of the team that holds each turf. */
const owners = persist("owners", () => new Map<string, string>());
const ownerOf = (turfName: string): Team | undefined => TEAMS.find(({ name }) => name === owners.get(turfName));
const shadeOf = (team: Team | undefined): string => `${team?.colour ?? "#bbbbbb"}80`;

class Turf {
  private attacker: Team | undefined;
  private heldSeconds = 0;

  constructor(
    private readonly name: string,
    private readonly zone: GangZone,
  ) {}

  /** A team takes the turf by being the only one in it for long enough. */
  passSecond(fighters: readonly Player[]): void {
    const [first, second] = new Set(fighters.filter(({ position }) => this.zone.contains(position)).map(teamOf));
    const attacker = second || first === ownerOf(this.name) ? undefined : first;
    if (attacker !== this.attacker) this.setAttacker(attacker);
    if (!attacker || ++this.heldSeconds < SECONDS_TO_TAKE) return;

    owners.set(this.name, attacker.name);
    this.setAttacker(undefined);
    this.zone.setColour(shadeOf(attacker));
    server.broadcast(`${attacker.name} have taken ${this.name}`, attacker.colour);
    award(attacker, POINTS_FOR_TURF);
  }

  private setAttacker(attacker: Team | undefined): void {
    this.attacker = attacker;
    this.heldSeconds = 0;
    if (attacker) this.zone.flash(shadeOf(attacker));
    else this.zone.stopFlash();
  }
}

const turfs = PLACES.map(
  ({ name, min, max }) => new Turf(name, GangZone.create({ min, max, colour: shadeOf(ownerOf(name)) })),
);

setInterval(() => {
  const fighters = Player.all.filter((player) => player.isSpawned && teamOf(player));
  for (const turf of turfs) turf.passSecond(fighters);
}, 1000);
