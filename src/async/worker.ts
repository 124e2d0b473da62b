import { answerCalls } from "../call-worker.js";
import { type AnyRound, clearAny } from "../kinds/registry.js";

answerCalls<AnyRound, number[]>(self, (round, update) =>
  clearAny(round, { onProgress: (...progress) => update(progress) }),
);
