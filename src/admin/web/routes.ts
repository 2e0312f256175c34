import type { IncomingMessage } from "node:http";
import Type from "typebox";
import { printable } from "../../core/printable.ts";
import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { checkSite, checkToken, Refusal, readJson } from "./guards.ts";
import type { Observer } from "./observer.ts";
import { bundlePage, type Content } from "./page-files.ts";
import type { CommandAnswer, CommandRequest } from "./reports.ts";
import type { WatchContext } from "./watched.ts";

const Command = Type.Object({
  line: Type.String(),
  player: Type.Optional(Type.Object({ id: Type.Integer(), name: Type.String() })),
});

export const plainText = (text: string): Content => ({ type: "text/plain; charset=utf-8", body: `${text}\n` });
const json = (value: unknown): Content => ({ type: "application/json", body: JSON.stringify(value) });

/** What each request is answered with. */
export class Routes {
  private page: ReturnType<typeof bundlePage> | undefined;

  constructor(
    private readonly context: WatchContext,
    private readonly observer: Observer,
    private readonly token: string,
  ) {}

  /** Throws a `Refusal` for any status but 200. */
  async answer(request: IncomingMessage): Promise<Content> {
    const { options } = this.context;
    const [path, query] = (request.url ?? "").split("?", 2);
    const method = path === "/api/command" ? "POST" : "GET";
    if (request.method?.replace("HEAD", "GET") !== method) throw new Refusal(405, `Use ${method}`);
    // Probes come under any name, and learn nothing that matters.
    if (path === "/health") return this.health();
    checkSite(request, options.hosts);
    if (path.startsWith("/api/") || (path === "/metrics" && !options.publicMetrics)) checkToken(request, this.token);
    if (path === "/api/command") return json(await this.runCommand(request));
    if (path.startsWith("/api/")) return this.read(path, new URLSearchParams(query));
    const { registry } = this.observer.metrics;
    if (path === "/metrics") return { type: registry.contentType, body: await registry.metrics() };
    this.page ??= bundlePage();
    const file = (await this.page).get(path);
    if (file === undefined) throw new Refusal(404, "There is no such page");
    return file;
  }

  private health(): Content {
    const problems = this.observer.pulse.problems();
    if (problems.length > 0) throw new Refusal(503, problems.join("\n"));
    return plainText("ok");
  }

  private read(path: string, query: URLSearchParams): Content {
    const { observer } = this;
    if (path === "/api/status") return json(observer.status(Number(query.get("after")) || 0));
    if (path === "/api/places")
      return { type: "application/octet-stream", body: new Uint8Array(observer.places().buffer) };
    if (path !== "/api/trail") throw new Refusal(404, "There is no such page");
    const player = this.context.needs.players.byId(Number(query.get("player")));
    return json(player ? observer.trailOf(player) : []);
  }

  private async runCommand(request: IncomingMessage): Promise<CommandAnswer> {
    const { players, console } = this.context.needs;
    const body = await readJson(request);
    try {
      const { line, player } = readerFor(Command)(body) as CommandRequest;
      if (player && players.byId(player.id)?.name !== player.name) return { error: `${player.name} has left` };
      const outcome = await console.submit(line, `web ${request.socket.remoteAddress}`);
      return "error" in outcome ? { error: printable(outcome.error) } : { value: printable(outcome.value) };
    } catch (error) {
      throw error instanceof ValueError ? new Refusal(400, error.about("body")) : error;
    }
  }
}
