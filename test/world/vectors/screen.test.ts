import { compareWithVectors } from "../../support/rpc-vectors.ts";
import { screenVectors } from "./screen.cases.ts";

compareWithVectors("screen", screenVectors);
