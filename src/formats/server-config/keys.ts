// The keys of the old servers' configs, beside Ganton's settings.

/** Each line is a key of server.cfg, the same in open.mp's config.json, and Ganton's setting. A dash is none. */
const TABLE = `
  hostname         name                          name
  gamemodetext     game.mode                     modeName
  language         language                      language
  maxplayers       max_players                   maxPlayers
  maxnpc           max_bots                      modules.npcs.maxNpcs
  password         password                      password
  port             network.port                  port
  bind             network.bind                  bind
  mapname          game.map                      modules.network.rules.mapname
  weburl           website                       modules.network.rules.weburl
  playertimeout    network.player_timeout        modules.network.timeoutMs
  messageslimit    network.messages_limit        modules.network.messagesPerSecond
  query            enable_query                  modules.network.answersQueries
  -                discord.invite                modules.network.discordInvite
  -                banners.light                 modules.network.lightBannerUrl
  -                banners.dark                  modules.network.darkBannerUrl
  -                logo                          modules.network.logoUrl
  stream_distance  network.stream_radius         modules.players.streamRadius
  stream_rate      network.stream_rate           modules.players.streamIntervalMs
  onfoot_rate      network.on_foot_sync_rate     modules.players.onFootSyncMs
  incar_rate       network.in_vehicle_sync_rate  modules.players.vehicleSyncMs
  weapon_rate      network.aiming_sync_rate      modules.players.aimSyncMs
  lagcompmode      game.lag_compensation_mode    modules.players.lagCompensation
  weather          game.weather                  modules.players.weather
  worldtime        game.time                     modules.players.hour
  gravity          game.gravity                  modules.players.gravity
  -                game.vehicle_respawn_time     modules.vehicles.wreckRespawnMs
  useartwork       artwork.enable                modules.models.enabled
  artpath          artwork.models_path           modules.models.folder
  -                artwork.cdn                   modules.models.cdn
  -                artwork.port                  modules.models.port
  -                artwork.web_server_bind       modules.models.bind
  -                network.public_addr           modules.models.publicAddress
  -                network.allow_037_clients     modules.models.allow037
  rcon_password    rcon.password                 modules.console.password
  rcon             rcon.enable                   modules.console.udp`;

/** Ganton's setting for a key of either file, in lower case. */
export const SETTING_OF: ReadonlyMap<string, string> = new Map(
  TABLE.trim()
    .split("\n")
    .map((line) => line.trim().split(/ +/))
    .flatMap(([sampKey, openMpKey, setting]) =>
      [sampKey, openMpKey].filter((key) => key !== "-").map((key) => [key, setting] as const),
    ),
);

/** Errs toward masking, since a stranger's module may call its secret anything. */
export const SECRET_NAME = /pass|token|secret|credential|auth|key|hook|dsn|salt|(?<!web|banner|logo)ur[il]$/i;

export const TEXT_SETTINGS = /name$|language|password|bind|rules\.|Url$|Invite$|folder$|cdn$/i;

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^announce$/, "announcing is off until you set modules.serverList.announce"],
  [/^bot_exe$/, "NPCs run inside the server"],
];

const MINOR_REASONS: typeof REASONS = [
  [/plugins$|^components|^exclude$/, "no plugin is loaded; `ganton check` says which are built in"],
  [/^game\./, "a TypeScript gamemode sets these through `server`"],
  [/logg|^log|^timestamp|^output|^db_log/, "the log goes to standard output; see logLevel"],
  [/^/, "Ganton has no such setting, or needs none"],
];

/** Why a key has no equivalent. */
export function reasonFor(key: string): string {
  return [...REASONS, ...MINOR_REASONS].find(([pattern]) => pattern.test(key))?.[1] ?? "";
}

export const isMinor = (reason: string): boolean => MINOR_REASONS.some(([, minor]) => minor === reason);
