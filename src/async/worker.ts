import { answer } from "./messages.js";

addEventListener("message", ({ data }) => answer(data, (reply) => postMessage(reply)));
