import { answerCalls } from "../call-worker.js";
import { PAGE_TASKS, type PageTasks } from "./tasks.js";

answerCalls(self, ({ name, input }: { name: keyof PageTasks; input: never }) =>
  PAGE_TASKS[name](input),
);
