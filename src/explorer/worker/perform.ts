import type { Send } from "../../game/game.js";
import type { FormProblem, PageTask } from "../protocol.js";
import { Stage } from "./stage.js";
import { formProblemOf } from "./typed-round.js";

const stage = new Stage();

/** Sends its results as they become ready, and returns only what went wrong. */
export async function perform(task: PageTask, send: Send): Promise<FormProblem | undefined> {
  try {
    if (task.kind === "show") stage.show(task.scene, send);
    else if (task.kind === "write")
      send({ file: await stage.write(task.draft, task.format, send) });
    else {
      const { readDropped } = await import("./dropped-files.js");
      send({ read: await readDropped(task.files, task.options, task.shown) });
    }
    return undefined;
  } catch (error) {
    if (task.kind === "read") return formProblemOf(error);
    return formProblemOf(error, task.kind === "show" ? task.scene.draft : task.draft);
  }
}
