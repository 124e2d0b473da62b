import { TruebidError } from "../errors.js";
import { Question } from "../formats/read/input.js";
import { TASKS, type Tasks } from "./tasks.js";

addEventListener("message", async ({ data: { name, input } }) => {
  try {
    postMessage({ value: await TASKS[name as keyof Tasks](input) });
  } catch (error) {
    if (!(error instanceof TruebidError)) postMessage({ fault: String(error) });
    else {
      const answers = error instanceof Question ? error.answers : [];
      postMessage({ refusal: { code: error.code, message: error.message, answers } });
    }
  }
});
