import { compareWithVectors } from "../../support/rpc-vectors.ts";
import { streamedVectors } from "./streamed.cases.ts";

compareWithVectors("streamed", streamedVectors);
