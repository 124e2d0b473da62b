import type { Draft } from "../../game/draft.js";
import type { Reply, Task } from "../protocol.js";
import { problemOf } from "./problem.js";
import { Stage } from "./stage.js";

const stage = new Stage();

function reply(message: Reply): void {
  postMessage(message);
}

async function perform(task: Task): Promise<void> {
  if (task.kind === "show") stage.show(task.scene, reply);
  else if (task.kind === "write")
    reply({ file: await stage.write(task.draft, task.format, reply) });
  else {
    const { readDropped } = await import("./dropped-files.js");
    reply({ read: await readDropped(task.files, task.options, task.shown) });
  }
}

function draftIn(task: Task): Draft | undefined {
  if (task.kind === "read") return undefined;
  return task.kind === "show" ? task.scene.draft : task.draft;
}

export async function answer(task: Task): Promise<void> {
  try {
    await perform(task);
    reply({ end: true });
  } catch (error) {
    reply({ end: true, problem: problemOf(error, draftIn(task)) });
  }
}
