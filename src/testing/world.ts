import type * as Sdk from "../../sdk/index.ts";
import type { Deferred, Outcome } from "../core/door/deferred.ts";
import { virtualTime } from "../core/door/time-source.ts";
import type { LogRecord } from "../core/log.ts";
import { type Kernel, provide } from "../core/modules/kernel.ts";
import type { Conditions } from "../net/ports/memory-network.ts";
import type { Address, OpenPort } from "../net/ports/port.ts";
import type { ClientVersion } from "../protocol/dialect.ts";
import { messageNamed } from "../script/host/messages.ts";
import type { Scripts } from "../script/host/scripts.ts";
import { scriptsModule } from "../script/module.ts";
import { overlaysModule } from "../script/pawn/library/files/overlay-folder.ts";
import { routesModule } from "../script/routes/module.ts";
import { assemble } from "../server/assemble.ts";
import { brokerModule } from "../services/cluster/module.ts";
import { memoryDatabaseModule } from "../services/database/module.ts";
import { httpTransportModule } from "../services/http/module.ts";
import type { HttpRequest } from "../services/http/request.ts";
import { hashCostModule } from "../services/passwords/module.ts";
import { TEST_COST } from "../services/passwords/scrypt.ts";
import { networkModule, portModule } from "../world/gateway/module.ts";
import { playersModule } from "../world/players/module.ts";
import { Player } from "../world/players/player.ts";
import { settingsModule } from "../world/settings.ts";
import { type HttpStub, HttpStubs } from "./http-stubs.ts";
import { Line } from "./line.ts";
import { type RequestOptions, type RouteResponse, sendRequest } from "./route-requests.ts";
import { SimulatedPlayer } from "./simulated-player.ts";
import type { Simulation } from "./simulation.ts";
import { toolModules } from "./tools.ts";
import {
  configOf,
  EVALUATING_SCRIPT,
  pathOfScript,
  type ScriptChoice,
  type WorldOptions,
  type WorldSetup,
} from "./world-options.ts";

export interface JoinOptions {
  /** Default 0.3.7. */
  readonly version?: ClientVersion;
  /** The code page of their game. By default the server's. */
  readonly encoding?: string;
  /** By default the right one. */
  readonly password?: string;
  /** By default each player has an address of their own. */
  readonly ip?: string;
  /** By default their line is perfect. */
  readonly network?: Partial<Conditions>;
}

/** A message's name, or its definition. */
export type MessageChoice = string | { readonly name: string };

type InSandbox<Args extends unknown[]> = {
  [At in keyof Args]: Args[At] extends SimulatedPlayer ? Sdk.Player : Args[At];
};
type InTest<Result> = Result extends Sdk.Player ? SimulatedPlayer : Result;

const SERVER_PORT = 7777;
const RECEIVED_LOG_LIMIT = 5000;
const LONGEST_WAIT_MS = 3_600_000;
const LONGEST_DELIVERY_MS = 15_000;
/** A client's turn, the server's and the way back, on a perfect line. */
const ROUND_TRIP_MS = 10;

function mapDeep(value: unknown, map: (item: object) => unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null || depth > 8) return value;
  if (Array.isArray(value)) return value.map((item) => mapDeep(item, map, depth + 1));
  if (value.constructor !== Object) return map(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapDeep(item, map, depth + 1)]));
}

/** A production server with the real sandbox, on a virtual clock and a network in memory. */
export class World {
  /** All that the server and its scripts have logged, `console.log` included. */
  readonly logs: string[] = [];
  /** @internal */
  readonly kernel: Kernel;
  private readonly address: Address;
  private readonly errors: string[] = [];
  private readonly http = new HttpStubs();
  private readonly joined: SimulatedPlayer[] = [];

  /** @internal */
  constructor(
    private readonly simulation: Simulation,
    private readonly testFile: string,
    /** All the servers of the test, this one too. */
    private readonly worlds: World[],
    { settings, modules, live }: WorldSetup,
  ) {
    this.address = { ip: `10.1.0.${worlds.length + 1}`, port: SERVER_PORT };
    const openPort: OpenPort = async (_address, receive) => simulation.network.open(this.address, receive);
    const cluster = {
      ...settings.modules?.cluster,
      serverName: settings.modules?.cluster?.serverName || `server${worlds.length + 1}`,
    };
    const standIns = [
      provide(portModule.name, openPort),
      provide(memoryDatabaseModule.name, simulation.databaseName),
      provide(httpTransportModule.name, this.http.transport),
      provide(hashCostModule.name, TEST_COST),
      provide(brokerModule.name, simulation.openBroker),
      provide(overlaysModule.name, simulation.scriptFiles),
      ...toolModules,
    ];
    this.kernel = assemble({
      settings: { ...settings, modules: { ...settings.modules, cluster } },
      modules: [...standIns.filter(({ name }) => !modules.some((module) => module.name === name)), ...modules],
      live,
      time: virtualTime(simulation.timeline),
      seed: `${simulation.seed}/${worlds.length}`,
      log: (record) => this.takeLog(record),
    });
    worlds.push(this);
    simulation.doors.push(this.kernel.door);
  }

  /** Virtual milliseconds since the test began. */
  get now(): number {
    return this.simulation.timeline.now();
  }

  /** Connects a player, who is then in class selection. If they were turned away, `dropReason` says why. */
  async join(name: string, options: JoinOptions = {}): Promise<SimulatedPlayer> {
    const settings = this.kernel.get(settingsModule);
    const {
      ip = this.simulation.nextIp(),
      network,
      encoding = settings.encoding,
      password = settings.password,
      version,
    } = options;
    const port = 50_000 + this.worlds.reduce((count, world) => count + world.joined.length, 0);
    const line = new Line(this.simulation, { ip, port }, this.address, {
      name,
      version,
      password,
      encoding,
      logLimit: RECEIVED_LOG_LIMIT,
    });
    const player = new SimulatedPlayer(line, { play: (doing, isDone) => this.play(doing, isDone) });
    player.setNetwork(network ?? {});
    this.joined.push(player);
    await this.play(
      `${name} to join`,
      () => player.phase === "dropped" || (player.phase !== "joining" && !player.client.busy),
    );
    return player;
  }

  /** Lets virtual time pass. Timers fire and players go on reporting, but no real time is waited out. */
  advance(durationMs: number): Promise<void> {
    return this.simulation.advance(durationMs);
  }

  /** Lets time pass until `isDone` gives a true value. Throws if it has not after `timeoutMs`. */
  async until(isDone: () => unknown, timeoutMs = 60_000): Promise<void> {
    if (!(await this.simulation.advanceUntil(isDone, timeoutMs)))
      throw new Error(`Still false after ${timeoutMs} ms: ${isDone}`);
  }

  /**
   * Runs a function inside the gamemode's sandbox, or beside a Pawn one, with `ganton/sdk` as its first argument. It sees nothing of the test
   * but `args`. Those and its result are copied; players and entities keep their identity, but an entity can be used
   * only inside. If it is `async`, time passes until it is done.
   */
  async evaluate<Args extends unknown[], Result>(
    run: (sdk: typeof Sdk, ...args: InSandbox<Args>) => Result,
    ...args: Args
  ): Promise<InTest<Awaited<Result>>> {
    const result = await this.ask("a function to finish", (scripts) =>
      scripts.evaluate(
        String(run),
        this.toServer(args),
        scripts.slots.find(({ name }) => name === EVALUATING_SCRIPT)?.name,
      ),
    );
    return this.fromServer(result) as InTest<Awaited<Result>>;
  }

  /** Gives a list that grows by the arguments of each such message, as it comes to the scripts. */
  watch(message: MessageChoice): unknown[][] {
    const heard: unknown[][] = [];
    const record = (...args: unknown[]): void => void heard.push(this.fromServer(args) as unknown[]);
    this.kernel.bus.subscribe(this.messageOf(message).name, record, -1, (error) => this.errors.push(String(error)));
    return heard;
  }

  /** Publishes a message, the server's or a script's own, and returns its result. */
  async publish(message: MessageChoice, ...args: unknown[]): Promise<boolean> {
    const result = this.kernel.door.visit(() => this.kernel.bus.publish(this.messageOf(message), this.toServer(args)));
    await this.deliver();
    return result;
  }

  /** Reloads the gamemode as `--watch` would, or swaps in another version of it. Throws if the old one stays. */
  async reload(version?: ScriptChoice): Promise<void> {
    const path = version && pathOfScript(version, this.testFile, this.kernel.get(scriptsModule).gamemode.name);
    await this.ask("the reload", (scripts) => scripts.reload(undefined, path));
  }

  /** Runs SQL on the test's database, which is in memory and has the gamemode's migrations. Returns the rows. */
  query<Row = Record<string, Sdk.SqlValue>>(sql: string, params?: readonly Sdk.SqlParameter[]): Promise<Row[]>;
  /** The same with an array for each `in (?)`. */
  query<Row = Record<string, Sdk.SqlValue>>(sql: string, params: readonly Sdk.SqlParameterOrList[]): Promise<Row[]>;
  async query(sql: string, params: readonly Sdk.SqlParameterOrList[] = []): Promise<unknown[]> {
    return (await this.evaluate(({ db }, text, values) => db.query(text, values as Sdk.SqlParameter[]), sql, params))
      .rows;
  }

  /**
   * Answers the scripts' requests to URLs that begin with `url`, or match it. The host must still be in
   * `modules.http.allowedHosts`. Returns a list that grows by each such request. A request with no stub fails.
   */
  stubHttp(url: string | RegExp, answer: HttpStub): HttpRequest[] {
    return this.http.add(url, answer);
  }

  /** Sends an HTTP request to the scripts' routes, with no port, and lets time pass until it is answered. */
  async request(method: string, path: string, options: RequestOptions = {}): Promise<RouteResponse> {
    const response = sendRequest(this.kernel.get(routesModule), method.toUpperCase(), path, options);
    await this.play(`an answer to ${method} ${path}`, () => response() !== undefined);
    return response() as RouteResponse;
  }

  /** Starts another server on the same clock and network, with the same database and in the same cluster. */
  async addServer(options: WorldOptions = {}): Promise<World> {
    return World.start(this.simulation, this.testFile, this.worlds, options);
  }

  /** Shuts this server down as a signal would. The test's other servers go on. */
  async stop(): Promise<void> {
    await this.kernel.stop();
    await this.advance(ROUND_TRIP_MS);
  }

  /** The errors so far, of scripts and modules. Any that are not taken fail the test. */
  takeErrors(): string[] {
    return this.errors.splice(0);
  }

  /** @internal */
  static async start(simulation: Simulation, testFile: string, worlds: World[], options: WorldOptions): Promise<World> {
    const world = new World(simulation, testFile, worlds, await configOf(options, testFile));
    await world.kernel.start();
    await world.advance(0);
    return world;
  }

  /** @internal */
  async ask<T>(doing: string, request: (scripts: Scripts) => Deferred<T>): Promise<T> {
    const outcomes: Outcome<T>[] = [];
    this.kernel.door.visit(() =>
      request(this.kernel.get(scriptsModule)).onSettled((outcome) => outcomes.push(outcome)),
    );
    await this.play(doing, () => outcomes.length > 0);
    const [outcome] = outcomes;
    if ("error" in outcome) throw new Error(outcome.error);
    return outcome.value;
  }

  private async play(doing: string, isDone: () => boolean): Promise<void> {
    await this.advance(0);
    if (!(await this.simulation.advanceUntil(isDone, LONGEST_WAIT_MS)))
      throw new Error(`Waited a virtual hour for ${doing}`);
    await this.deliver();
  }

  /** Lets time pass until what is on its way has arrived. */
  private async deliver(): Promise<void> {
    const players = this.worlds.flatMap((world) => world.joined);
    const oneWayMs = Math.max(
      0,
      ...players.map(({ line }) => line.port.conditions.latencyMs + line.port.conditions.jitterMs),
    );
    await this.advance(ROUND_TRIP_MS + 2 * oneWayMs);
    await this.simulation.advanceUntil(() => this.worlds.every((world) => world.isQuiet()), LONGEST_DELIVERY_MS);
  }

  private isQuiet(): boolean {
    if (!this.kernel.has(networkModule.name)) return true;
    const gone = this.joined.filter(({ line, dropReason }) => line.isCut || dropReason !== undefined);
    const isHeard = ({ port }: Address): boolean => !gone.some(({ line }) => line.port.address.port === port);
    const connections = [...this.kernel.get(networkModule).listener.connections].filter(({ address }) =>
      isHeard(address),
    );
    const isDelivered = connections.every(({ session, isOpen }) => isOpen && session.outbox.isDelivered);
    return isDelivered && this.joined.every(({ line }) => line.isQuiet);
  }

  private messageOf(choice: MessageChoice): ReturnType<typeof messageNamed> {
    const named = messageNamed(this.kernel.api, typeof choice === "string" ? choice : choice.name);
    return typeof choice === "string" ? named : { ...named, ...choice };
  }

  private toServer(args: unknown[]): unknown[] {
    return mapDeep(args, (item) => {
      if (!(item instanceof SimulatedPlayer)) return item;
      const player = this.kernel.get(playersModule).byId(item.id);
      if (player?.connection.address.port === item.line.port.address.port) return player;
      throw new Error(`${item.name} is not on this server`);
    }) as unknown[];
  }

  private fromServer(value: unknown): unknown {
    return mapDeep(value, (item) => {
      if (!(item instanceof Player)) return item;
      return this.joined.find(({ line }) => line.port.address.port === item.connection.address.port) ?? item;
    });
  }

  private takeLog({ level, source, message }: LogRecord): void {
    this.logs.push(message);
    // A script's own `console.error` is no failure, nor is the count of an error's repeats.
    const isServers = source === "server" || this.kernel?.has(source);
    if (level === "error" && isServers && !/ \(\d+ more in \d+ s\)$/.test(message)) this.errors.push(message);
  }
}
