import { addPlayerClass, on, server } from "ganton/sdk";
import { runBusLine, STOPS } from "./bus.ts";
import { guardTheCasino } from "./guard.ts";

server.setModeName("Bus line");
addPlayerClass({ skin: 7, position: STOPS[0].pavement, angle: 270 });

on("OnPlayerConnect", (player, reason) => {
  if (reason === "join") player.message("Press G by the bus to ride. Stay off the casino's steps.");
});

void runBusLine();
void guardTheCasino();
