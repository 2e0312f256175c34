export default {
  AllowAdminTeleport: {
    js: '`on("OnPlayerClickMap", (player, position) => player.setPositionOnGround(position))`, with your own condition',
  },
  IsAdminTeleportAllowed: { js: "a variable of your own" },
  AreAllAnimationsEnabled: { missing: "Every animation library is always allowed." },
  EnableAllAnimations: { missing: "Every animation library is always allowed." },
  ChatTextReplacementToggled: { missing: "The chat filter is always on, since what it takes out can crash games." },
  ToggleChatTextReplacement: { missing: "The chat filter is always on, since what it takes out can crash games." },
  GetServerTickRate: {
    js: "the server has no ticks; to see stalls, compare `Date.now()` between runs of a `setInterval`",
  },
  GetTickCount: { js: "`Date.now()`" },
  SetTimer: { js: "`setTimeout`, `setInterval`" },
  SetTimerEx: { js: "`setTimeout(() => run(a, b), delayMs)`" },
  KillTimer: { js: "`clearTimeout`, `clearInterval`" },
  GetTimerInterval: { js: "keep it in a variable beside the timer" },
  GetTimerRemaining: { js: "keep it in a variable beside the timer" },
  IsRepeatingTimer: { js: "keep it in a variable beside the timer" },
  IsValidTimer: { js: "keep it in a variable beside the timer" },
  CountRunningTimers: { js: "keep your timers in a `Set`" },
  VectorSize: { js: "`Math.hypot(x, y, z)`" },
};
