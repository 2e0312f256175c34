import { compareWithVectors } from "../../support/rpc-vectors.ts";
import { playerVectors } from "./players.cases.ts";

compareWithVectors("player", playerVectors);
