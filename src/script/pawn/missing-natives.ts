// Says which plugin a native that Ganton lacks comes from, as far as its name tells.

const PLUGINS: readonly (readonly [RegExp, string])[] = [
  [/^FCNPC_/, "FCNPC"],
  [/^CA_/, "ColAndreas"],
  [/^(PR|BS)_/, "Pawn.RakNet"],
  [/^DCC_/, "discord-connector"],
  [/^IRC_/, "IRC"],
  [/^Audio_/, "Audio"],
  [/^MEM_/, "memory"],
  [/^Env_/, "env"],
  [/^(socket|ssl)_|^is_socket_valid$/, "socket"],
  [/^RNPC_/, "RNPC"],
  [/^Sv[A-Z]/, "sampvoice"],
  [/^SAMPNode_/, "samp-node"],
  [/^TSC_/, "TeamSpeak connector"],
  [/^Redis_/, "Redis"],
  [/^UUID/, "uuid"],
  [/^r?dns$/, "dns"],
  [/^(dir|file)_[a-z]+$/, "filemanager"],
  [/^GetCountry(Name|Code)$/, "GeoIP"],
  [/^Get(MousePos|ScreenSize|VirtualKeyState)$/, "iTD"],
  [/^(localtime|gmtime|mktime|strftime|asctime|ctime|difftime)$/, "CTime"],
  [/^(sha(1|3|256|384|512)|ripemd\d+|hash_\w+|random_(int|string))$/, "hash"],
  [/^(SetFake[A-Z]|SendLastSyncData$|FreezeSyncData$|SetKnifeSync$|SetDisableSyncBugs$|SpawnPlayerForWorld$)/, "SKY"],
  [/^YSF_|^(Set|Show|Hide|Add|Remove)Player\w*ForPlayer$|^(IsPlayerPaused|GetPlayerPausedTime|SetMaxPlayers)$/, "YSF"],
  [/^(mysql|cache|orm)_/, "MySQL"],
  [/^Streamer_|Dynamic/, "streamer"],
  [/^(Requests?(Client|Headers|JSON)?$|Json[A-Z]|WebSocket)/, "requests"],
  [
    /^(pp|amx|str|var|task|thread|handle|list|linked_list|map|pool|iter|tag|pawn|expr|hook|math|debug)_[a-z_0-9]+$/,
    "PawnPlus",
  ],
];

export const pluginOf = (native: string): string | undefined => PLUGINS.find(([names]) => names.test(native))?.[1];

export function describeMissing(native: string): string {
  const plugin = pluginOf(native);
  return plugin ? `${native}, of the plugin ${plugin}` : native;
}

/** The natives by their plugin. Those whose names tell nothing are under `undefined`. */
export function byPlugin(natives: readonly string[]): Map<string | undefined, string[]> {
  const groups = new Map<string | undefined, string[]>();
  for (const native of natives) groups.set(pluginOf(native), [...(groups.get(pluginOf(native)) ?? []), native]);
  return groups;
}

export function listMissing(natives: readonly string[]): string {
  return [...byPlugin(natives)].map(([plugin, names]) => names.join(", ") + (plugin ? ` (${plugin})` : "")).join("; ");
}
