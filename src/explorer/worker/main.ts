/** All the computing and drawing happens here, off the page's thread, where it can be cancelled. */

import { answerCalls } from "../../call-worker.js";
import type { Update } from "../../game/game.js";
import type { PageTask } from "../protocol.js";

// Imported late: a task that came while the kinds were still loading would find no listener.
answerCalls<PageTask, Update>(self, async (task, send) =>
  (await import("./perform.js")).perform(task, send),
);
