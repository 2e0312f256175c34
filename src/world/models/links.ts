// Where players fetch the files: from a CDN, or from the built-in web server, which this opens.
import { BlockList, isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import { Deferred } from "../../core/door/deferred.ts";
import type { Producer } from "../../core/messaging/channel.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { entryFile } from "../../core/package-file.ts";
import type { ModelFile } from "../../formats/models/model-folder.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../players/messages.ts";
import type { Player } from "../players/player.ts";
import { type FileOrder, FileOrders, FileReports, type FileServerData } from "./file-orders.ts";
import type { ModelOptions } from "./options.ts";

export const LONGEST_URL = 255;
const LONGEST_OWN_BASE = "http://255.255.255.255:65535/";
const ANY_ADDRESS = "0.0.0.0";
const LOOPBACK = "127.0.0.1";
const LOCAL_RANGES = "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16";

export interface Surroundings {
  /** Where the game listens. */
  readonly bind: string;
  readonly port: number;
  /** In a test nothing is opened. */
  readonly isTest: boolean;
  players(): Iterable<Player>;
}

function isLocal(host: string): boolean {
  if (!isIPv4(host)) return /^[^.]*$|\.(localhost|local|lan|internal)$/i.test(host);
  const ranges = new BlockList();
  for (const [start, bits] of LOCAL_RANGES.split(" ").map((range) => range.split("/"))) ranges.addSubnet(start, +bits);
  return ranges.check(host);
}

function machineAddress(): string {
  const all = Object.values(networkInterfaces()).flatMap((list = []) => list);
  const outer = all.filter(({ family, internal }) => family === "IPv4" && !internal).map(({ address }) => address);
  return outer.find((address) => !isLocal(address)) ?? outer[0] ?? LOOPBACK;
}

const pathOf = ({ name }: ModelFile): string => name.split("/").map(encodeURIComponent).join("/");

/** Throws if a game could not be told the link. */
export function checkLink(file: ModelFile, { cdn, publicAddress }: ModelOptions): void {
  const base = cdn || (publicAddress ? `http://${publicAddress}:65535/` : LONGEST_OWN_BASE);
  if (base.length + pathOf(file).length > LONGEST_URL)
    throw new Error(`the link to "${file.name}" would be longer than the ${LONGEST_URL} bytes that a game takes`);
}

export class Links {
  /** The built-in server's, once it listens. */
  private port = new Deferred<number>();
  private host = "";
  private orders: Producer<FileOrder> | undefined;
  private readonly bind: string;

  constructor(
    private readonly context: ModuleContext<ModelOptions>,
    private readonly around: Surroundings,
  ) {
    this.bind = context.options.bind || around.bind;
  }

  /** Call when the first model is added. */
  open(): void {
    const { context, around, bind } = this;
    const { cdn, publicAddress, port = around.port } = context.options;
    const { isTest, address } = context.sample(() => ({
      isTest: around.isTest,
      address: bind !== ANY_ADDRESS ? bind : around.isTest ? LOOPBACK : machineAddress(),
    }));
    this.host = publicAddress || address;
    const host = cdn ? new URL(cdn).hostname : this.host.split(":")[0];
    if (isLocal(host))
      context.log.warn(
        `The links to custom models name ${host}, which remote players cannot reach. Set ` +
          `${cdn ? "" : "modules.models.publicAddress or "}modules.models.cdn to an address that they can`,
      );
    if (cdn) return;
    if (isTest) this.port.resolve(port);
    else this.startServer({ ip: bind, port, bytesPerSecond: context.options.megabytesPerSecond * 2 ** 20 });
  }

  serve(file: ModelFile): void {
    this.orders?.emit({ file });
  }

  /** Gives the link, or none, at once unless the built-in server is still starting. */
  find(player: Player, file: ModelFile, give: (url: string | undefined) => void): void {
    const { cdn, publicAddress } = this.context.options;
    const isOnThisMachine = !publicAddress && this.bind === ANY_ADDRESS && player.ip.startsWith("127.");
    const host = isOnThisMachine ? LOOPBACK : this.host;
    if (cdn) give(cdn + pathOf(file));
    else
      this.port.onSettled((outcome) => {
        if ("error" in outcome) give(undefined);
        else give(`http://${host.includes(":") ? host : `${host}:${outcome.value}`}/${pathOf(file)}`);
      });
  }

  private startServer(data: FileServerData): void {
    const { context } = this;
    const orders = context.produce(FileOrders);
    this.orders = orders;
    const giveUp = (reason: string): void => {
      this.port.reject(reason);
      this.port = new Deferred<number>().reject(reason);
    };
    context.consume(FileReports, (report) => {
      if ("warning" in report) context.log.warn(report.warning);
      else if ("port" in report) {
        context.log.info(`Serving custom models on ${data.ip}:${report.port} (TCP)`);
        this.port.resolve(report.port);
      } else {
        context.log.error(`Players get no custom models: ${report.error}. See modules.models.port and bind`);
        giveUp(report.error);
      }
    });
    const file = entryFile("src/world/models/file-server.worker.ts");
    context.startThread({ file, data, consumes: [FileOrders], produces: [FileReports], onExit: giveUp });

    const admitted = new WeakSet<Player>();
    const admit = (player: Player): void => {
      if (player.dialect.version !== "0.3DL" || admitted.has(player)) return;
      admitted.add(player);
      orders.emit({ ip: player.ip, change: 1 });
    };
    for (const player of this.around.players()) admit(player);
    context.subscribe(OnPlayerConnect, admit, Priority.High);
    context.subscribe(OnPlayerDisconnect, (player) => {
      if (admitted.delete(player)) orders.emit({ ip: player.ip, change: -1 });
    });
  }
}
