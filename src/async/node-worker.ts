import { type MessagePort, parentPort } from "node:worker_threads";
import { answerCalls } from "../call-worker.js";
import { type AnyRound, clearAny } from "../kinds/registry.js";

answerCalls<AnyRound, number[]>(parentPort as MessagePort, (round, update) =>
  clearAny(round, { onProgress: (...progress) => update(progress) }),
);
