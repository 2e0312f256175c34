import Type from "typebox";
import type { Outcome } from "../../core/door/deferred.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { UserError } from "../../core/errors.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { printable } from "../../core/printable.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import { isSameSecret } from "../../net/connection.ts";
import type { Address } from "../../net/ports/port.ts";
import type { RemoteCommand } from "../../net/query.ts";
import { RconCommand } from "../../protocol/index.ts";
import type { Messenger } from "../../world/players/chat.ts";
import { type Player, PlayerType } from "../../world/players/player.ts";
import type { GeneralSettings } from "../../world/settings.ts";
import { type ConsoleCaller, splitWord } from "./command.ts";
import { GuessLimit } from "./guess-limit.ts";
import type { CommandTable } from "./table.ts";

export const OnRconLoginAttempt = defineMessage({
  name: "OnRconLoginAttempt",
  description:
    "A player has tried `/rcon login`. What they typed is withheld, since it may be the password or close to it.",
  pawn: "OnRconLoginAttempt",
  params: [
    ["player", PlayerType],
    ["success", Type.Boolean()],
  ],
  result: "none",
});

type Context = ModuleContext<
  { readonly password: string; readonly udp: boolean },
  { chat: Messenger; settings: GeneralSettings }
>;

interface Rank {
  /** The password that they logged in with. It counts only while it is the console's. */
  password: string | undefined;
  isAppointed: boolean;
}

const MOST_CHAT_LINES = 50;
const MOST_DATAGRAMS = 1024;
const LONGEST_REPLY_BYTES = 512;

function linesOf(outcome: Outcome<string>, most: number): string[] {
  const text = printable("error" in outcome ? outcome.error : outcome.value);
  const lines = text.split("\n").filter(Boolean);
  return lines.length > most ? [...lines.slice(0, most - 1), `and ${lines.length - most + 1} more lines`] : lines;
}

/** The two ways in that take the console's password: `/rcon` in the game, and the UDP remote console. */
export class RemoteAccess {
  /** With none, both are off. */
  password: string;
  /** Pawn's `OnRconLoginAttempt`, which is told what was typed. */
  onLoginAttempt: ((ip: string, typed: string, isRight: boolean) => void) | undefined;
  /** Any other was chosen by a script, and gives only a script's rights. */
  private ownersPassword: string;
  private areDatagramsOn: boolean;
  private readonly ranks: PlayerData<Rank>;
  // Apart, so that forged datagrams cannot use up the tries of a player, whose address the handshake has proved.
  private readonly gameGuesses = new GuessLimit();
  private readonly datagramGuesses = new GuessLimit();

  constructor(
    private readonly context: Context,
    private readonly table: CommandTable,
  ) {
    this.password = context.options.password;
    [this.ownersPassword, this.areDatagramsOn] = [this.password, context.options.udp];
    this.ranks = context.playerData((): Rank => ({ password: undefined, isAppointed: false }));
    context.onAccepted(RconCommand, (player, { command }) => this.takeTyped(player, command.trim()));
  }

  /** No script can open the UDP console: that takes the setting, and a password from the owner. */
  get answersDatagrams(): boolean {
    return this.areDatagramsOn && this.ownersPassword !== "" && this.password !== "";
  }

  setDatagramsOn(isOn: boolean, { isOwner }: Pick<ConsoleCaller, "isOwner">): void {
    if (isOn && !isOwner && !this.context.options.udp)
      throw new UserError("Scripts may not open the remote console (modules.console.udp)");
    this.areDatagramsOn = isOn;
  }

  setPassword(password: string, { isOwner }: Pick<ConsoleCaller, "isOwner">): void {
    this.password = password;
    if (isOwner) this.ownersPassword = password;
  }

  isAdmin(player: Player): boolean {
    return this.ranks.of(player).isAppointed || this.isLoggedIn(player);
  }

  setAdmin(player: Player, isAppointed: boolean): void {
    this.ranks.of(player).isAppointed = isAppointed;
    if (!isAppointed) this.ranks.of(player).password = undefined;
  }

  takeDatagram({ ip }: Address, { password, command }: RemoteCommand, reply: (line: Uint8Array) => void): void {
    if (!this.answersDatagrams) return;
    const { clock, log, needs } = this.context;
    const codePage = codePageOf(needs.settings.encoding);
    const send = (line: string): void => reply(codePage.encode(codePage.cut(line, LONGEST_REPLY_BYTES)));
    // Tools send either the code page or UTF-8.
    const isRight = (): boolean => [password, Buffer.from(codePage.decode(password))].map(this.matches).includes(true);
    const verdict = this.datagramGuesses.judge(clock.now(), ip, isRight);
    if (verdict === "wrong") {
      log.warn(`A wrong remote console password came from ${ip}`);
      send("Invalid RCON password.");
    }
    if (verdict !== "right") return;
    this.table.run(codePage.decode(command), { name: ip, isOwner: this.isOwnersPassword }).onSettled((outcome) => {
      for (const line of linesOf(outcome, MOST_DATAGRAMS)) send(line);
    });
  }

  private readonly matches = (given: Uint8Array): boolean => isSameSecret(given, Buffer.from(this.password));

  private get isOwnersPassword(): boolean {
    return this.password === this.ownersPassword;
  }

  private isLoggedIn(player: Player): boolean {
    return this.ranks.of(player).password === this.password;
  }

  private takeTyped(player: Player, line: string): void {
    const [word, rest] = splitWord(line);
    const name = `${player.name} (${player.ip})`;
    if (word.toLowerCase() === "login") this.logIn(player, name, rest);
    else if (this.isAdmin(player)) {
      this.table.run(line, { name, isOwner: this.isLoggedIn(player) && this.isOwnersPassword }).onSettled((outcome) => {
        for (const text of linesOf(outcome, MOST_CHAT_LINES)) this.context.needs.chat.message([player], text);
      });
    }
  }

  private logIn(player: Player, name: string, given: string): void {
    const { clock, log, publish, needs } = this.context;
    const tell = (text: string): void => needs.chat.message([player], `SERVER: ${text}`);
    if (this.password === "") {
      tell("The remote console is off.");
      this.onLoginAttempt?.(player.ip, given, false);
      return;
    }
    const verdict = this.gameGuesses.judge(clock.now(), player.ip, () => this.matches(Buffer.from(given)));
    if (verdict === "throttled") return void tell("Too many tries. Wait a few seconds.");
    if (verdict === "right") {
      this.ranks.of(player).password = this.password;
      log.info(`${name} has logged in`);
    } else log.warn(`${name} gave a wrong console password`);
    tell(verdict === "right" ? "You are logged in as admin." : "Bad admin password.");
    publish(OnRconLoginAttempt, player, verdict === "right");
    this.onLoginAttempt?.(player.ip, given, verdict === "right");
  }
}
