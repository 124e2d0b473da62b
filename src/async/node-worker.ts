import { parentPort } from "node:worker_threads";
import { answer } from "./messages.js";

parentPort?.once("message", (round) => answer(round, (reply) => parentPort?.postMessage(reply)));
