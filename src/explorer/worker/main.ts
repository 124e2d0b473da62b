/** All the computing and drawing happens here, off the page's thread, where it can be cancelled. */

import type { Task } from "../protocol.js";

// A task that came while the kinds were still loading would find no listener.
addEventListener("message", ({ data }: MessageEvent<Task>) => {
  import("./perform.js").then(({ answer }) => answer(data)).catch(reportError);
});
