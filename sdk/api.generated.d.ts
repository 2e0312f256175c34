// Written by `npm run generate` from the modules' declarations.
import type { Player, Vehicle, Weapon } from "./public.generated.js";

export * from "./public.generated.js";

export namespace internal {
  /** Adds a command. */
  export function addConsoleCommand(command: {
    /** Text of at most 64 characters. */
    name: string;
    /** An array of at most 16 items. */
    aliases: readonly string[];
    /** Text of at most 100 characters. */
    usage: string;
    /** Text of at most 300 characters. */
    description: string;
  }, handler: ((call: number, text: string) => unknown)): void;
  /**
   * Answers a call of a command.
   * @param call A whole number.
   */
  export function answerConsole(call: number, text: string, failed: boolean): void;
  /**
   * Answers a request. With no answer, it says that the script failed.
   * @param call A whole number.
   */
  export function answerRequest(call: number, answer?: {
    /** A whole number from 200 to 599. */
    status: number;
    /** An array of at most 100 items. */
    headers: readonly (readonly [string, string])[];
    body: unknown;
  }): void;
  /** Decodes base64. */
  export function atob(text: string): unknown;
  /** Encodes base64. */
  export function btoa(text: string): unknown;
  /**
   * Calls a public in each Pawn script that has it, and gives the last result.
   * @param name Text of 1 to 63 characters.
   * @param args An array of at most 64 items.
   */
  export function callPawn(name: string, args: readonly (number | boolean | Player | Vehicle | {
    float: number;
  } | string | readonly number[])[]): number | undefined;
  /** A URL's parts, after one was set. */
  export function changeUrl(url: string, part: "href" | "protocol" | "username" | "password" | "host" | "hostname" | "port" | "pathname" | "search" | "hash", value: string): unknown;
  /**
   * The entity that is kept under a key.
   * @param key Text of 1 to 100 characters.
   */
  export function claimEntity(key: string): unknown;
  /** Cancels a timer. */
  export function clearTimer(id: number): void;
  /**
   * What a collator says, or nothing if it fails.
   * @param recipe Text of at most 2000 characters.
   */
  export function compareText(recipe: string, a: string, b: string): number | undefined;
  /**
   * The text, and how many of the bytes it took.
   * @param encoding Text of at most 100 characters.
   */
  export function decodeText(bytes: unknown, encoding: string, fatal: boolean, ignoreBOM: boolean, stream: boolean): unknown;
  /** Text as UTF-8. */
  export function encodeText(text: string): unknown;
  /**
   * An encoding's name.
   * @param label Text of at most 100 characters.
   */
  export function encodingOf(label: string): unknown;
  /** Gives a function's result. */
  export function evaluated(id: number, result: unknown, error?: string): void;
  /**
   * Lets Pawn's `CallRemoteFunction` reach a function.
   * @param name Text of 1 to 63 characters.
   * @param kinds An array of at most 64 items.
   */
  export function exposeToPawn(name: string, kinds: readonly ("int" | "float" | "bool" | "string" | "array" | "player" | "vehicle")[], run: ((args: unknown[]) => unknown)): void;
  /**
   * Makes an HTTP request.
   * @param url Text of at most 8192 characters.
   */
  export function fetch(url: string, options: {
    /** Default: `"GET"`. */
    method?: "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE";
    /** Default: `{}`. */
    headers?: Record<string, string>;
    body?: string;
  }): Promise<{
    url: string;
    status: number;
    headers: Record<string, string>;
    body: string;
  }>;
  /** Looks a name up. */
  export function findOnlinePlayer(name: string): {
    id: number;
    name: string;
    server: string;
  } | undefined;
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findPlayers(text: string): ({
    name: string;
    value: Player;
  })[];
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findVehicleModels(text: string): ({
    name: string;
    value: number;
  })[];
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findWeapons(text: string): ({
    name: string;
    /** What a player can hold. */
    value: Weapon;
  })[];
  /**
   * Checks a request's token.
   * @param call A whole number.
   * @param token Text of at most 8192 characters.
   */
  export function hasBearerToken(call: number, token: string): boolean;
  /**
   * Calls a method of an `Intl` object.
   * @param recipe Text of at most 2000 characters.
   * @param method Text of at most 100 characters.
   */
  export function intl(recipe: string, method: string, first: unknown, second: unknown): unknown;
  /** Whether Redis is there. */
  export const isClusterConnected: boolean;
  /**
   * Checks a request's HMAC.
   * @param call A whole number.
   * @param secret Text of at most 8192 characters.
   */
  export function isRequestSigned(call: number, secret: string, signature: string, prefix: string): boolean;
  /** The commands that a player may use. */
  export function listCommands(player: Player): ({
    name: string;
    aliases: string[];
    usage: string;
    description: string;
  })[];
  /**
   * Writes a line to the log.
   * @param line Text of at most 4096 characters.
   * @param stack Text of at most 4096 characters.
   */
  export function log(level: "debug" | "info" | "warn" | "error", line: string, stack?: string): void;
  /** Gives a transaction's id. */
  export function newTransaction(): number;
  /** Unsubscribes. */
  export function off(id: number): void;
  /** Adds to the list being made. */
  export function offerCommand(command: {
    name: string;
    aliases: readonly string[];
    usage: string;
    /** Text of at most 1000 characters. */
    description: string;
  }): void;
  /**
   * Subscribes.
   * @param name Text of 1 to 100 characters.
   */
  export function on(name: string, handler: (() => unknown)): number;
  /** Takes late changes. */
  export function onCatchUp(run: ((player: Player | undefined, key: string, changed: unknown, removed: string[]) => unknown)): void;
  /** Takes functions to run. */
  export function onEvaluate(run: ((id: number, source: string, args: unknown[]) => unknown)): void;
  /** Registers what offers the script's commands. */
  export function onListCommands(offer: ((player: Player) => unknown)): void;
  /** Who is online. */
  export const onlinePlayers: ({
    id: number;
    name: string;
    server: string;
  })[];
  /** A query's names and values. */
  export function parseQuery(query: string): unknown;
  /** A URL's parts. */
  export function parseUrl(url: string, base?: string): unknown;
  /**
   * Marks a value to be carried over.
   * @param key Text of 1 to 100 characters.
   */
  export function persist(key: string, player: Player | undefined, state: unknown): void;
  /**
   * Marks an entity to be carried over.
   * @param key Text of 1 to 100 characters.
   */
  export function persistEntity(key: string, entity: unknown): void;
  /**
   * Publishes a script's own message. Pawn: `CallRemoteFunction`.
   * @param name Text of 1 to 100 characters.
   * @param args An array of at most 32 items.
   */
  export function publish(name: string, args: readonly unknown[]): boolean;
  /**
   * Runs one statement.
   * @param sql Text of at most 100000 characters.
   * @param params An array of at most 30000 items.
   * @param transaction A whole number.
   * @param isUnordered Default: `false`.
   */
  export function query(sql: string, params: readonly unknown[], transaction?: number, form?: "objects" | "arrays" | "raw", isUnordered?: boolean): Promise<unknown>;
  /**
   * Unguessable bytes.
   * @param count A whole number from 0 to 65536.
   */
  export function randomBytes(count: number): Uint8Array;
  /** A UUID of version 4. */
  export function randomUuid(): string;
  /**
   * The values of `secrets` that a JSON Schema names.
   * @param schema Text of at most 65536 characters.
   */
  export function readSecrets(schema: string): unknown;
  /**
   * The values of `gameSettings` that a JSON Schema names.
   * @param schema Text of at most 65536 characters.
   */
  export function readSettings(schema: string): unknown;
  /**
   * What the instance before left.
   * @param key Text of 1 to 100 characters.
   */
  export function restore(key: string, player?: Player): unknown;
  /**
   * Adds a route.
   * @param path Text of at most 200 characters.
   */
  export function route(method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS", path: string, handler: ((call: number, request: {
    method: string;
    path: string;
    ip: string;
    text: string;
    params: Record<string, string>;
    query: Record<string, string>;
    headers: Record<string, string>;
    bytes: unknown;
  }) => unknown)): void;
  /**
   * Sends a message to every server.
   * @param channel Text of 1 to 100 characters.
   * @param message Text of at most 65536 characters.
   */
  export function send(channel: string, message: string): void;
  /** This server's name in the cluster. */
  export const serverName: string;
  /** The cluster's servers. */
  export const servers: string[];
  /**
   * Starts a timer.
   * @param delayMs A finite number of at most 9007199254740992.
   */
  export function setInterval(run: (() => unknown), delayMs: number): number;
  /**
   * Starts a timer.
   * @param delayMs A finite number of at most 9007199254740992.
   */
  export function setTimeout(run: (() => unknown), delayMs: number): number;
  /**
   * Starts a timer that is awaited.
   * @param delayMs A finite number of at most 9007199254740992.
   */
  export function sleep(run: (() => unknown), delayMs: number): void;
  /** The database's kind. */
  export const sqlDialect: "sqlite" | "mysql";
  /**
   * Calls a method of `crypto.subtle`.
   * @param args An array of at most 7 items.
   */
  export function subtle(method: "digest" | "sign" | "verify" | "encrypt" | "decrypt" | "deriveBits" | "deriveKey" | "generateKey" | "importKey" | "exportKey" | "wrapKey" | "unwrapKey", args: readonly unknown[]): Promise<unknown>;
  /**
   * Begins or ends a transaction.
   * @param id A whole number.
   */
  export function transaction(id: number, step: "begin" | "commit" | "rollback", form?: "reply", isolationLevel?: "read uncommitted" | "read committed" | "repeatable read" | "serializable", isReadOnly?: boolean): Promise<unknown>;
  /** The time since the server started. */
  export function uptimeMs(): number;
  /**
   * Makes an HTTP request.
   * @param url Text of at most 8192 characters.
   */
  export function webFetch(url: string, options: {
    method: "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS";
    redirect: "follow" | "manual" | "error";
    headers: Record<string, string>;
    body?: string | unknown;
  }): Promise<{
    url: string;
    status: number;
    statusText: string;
    headers: (string[])[];
    body: Uint8Array;
  }>;
  /**
   * The code of some globals.
   * @param path Text of at most 100 characters.
   */
  export function webPart(path: string): string;
}
