export default {
  NetStats_ConnectionStatus: { js: "`player.exists`" },
  NetStats_MessagesRecvPerSecond: { js: "read `player.networkStats.messagesReceived` twice, a second apart" },
};
