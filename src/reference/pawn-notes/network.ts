export default {
  NetStats_ConnectionStatus: { js: "`player.exists`" },
  NetStats_MessagesRecvPerSecond: { js: "read `player.networkStats.messagesReceived` twice, a second apart" },
  OnPlayerFinishedDownloading: { missing: "There are no 0.3DL model downloads yet." },
  OnPlayerRequestDownload: { missing: "There are no 0.3DL model downloads yet." },
};
