import { Player, persist, server, TextDraw } from "ganton/sdk";
import { TEAMS, type Team } from "./teams.ts";

const POINTS_TO_WIN = 30;

const points = persist("points", () => new Map<string, number>());
const describe = (): string =>
  TEAMS.map(({ name, textCode }) => `${textCode}${name} ${points.get(name) ?? 0}`).join("~n~");

const board = TextDraw.create({ text: describe(), position: { x: 30, y: 280 }, font: "pricedown", outline: 1 });

/** The team that reaches `POINTS_TO_WIN` takes the round, and all scores begin anew. */
export function award(team: Team, amount: number): void {
  const total = (points.get(team.name) ?? 0) + amount;
  points.set(team.name, total);
  if (total >= POINTS_TO_WIN) {
    server.broadcast(`${team.name} win the round`, team.colour);
    points.clear();
    for (const player of Player.all) player.setScore(0);
  }
  board.setText(describe());
}
