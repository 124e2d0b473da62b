/** A server in a process of its own, and many clients that call it at once. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { createInterface } from "node:readline";
import { peakKilobytes } from "./peak-memory.js";

export interface Call {
  readonly path: string;
  readonly token?: string;
  readonly body?: string;
}

export class Crowd {
  private readonly agent = new Agent({ keepAlive: true, maxFreeSockets: Infinity });

  private constructor(
    private readonly server: ChildProcess,
    private readonly url: string,
  ) {}

  /** The server must print its address. */
  static async around(args: readonly string[]): Promise<Crowd> {
    const server = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
    for await (const url of createInterface({ input: server.stdout }))
      return new Crowd(server, url);
    throw new Error(`${args[0]} did not start.`);
  }

  /** Nothing is retried, and any refusal is an error. An answer that is not `kept` reads as empty. */
  call({ path, token, body }: Call, kept: boolean = true): Promise<string> {
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    const options = { agent: this.agent, method: body ? "POST" : "GET", headers };
    return new Promise((resolve, reject) => {
      request(this.url + path, options, (response) => {
        const chunks: Buffer[] = [];
        response.on("data", (chunk) => kept && chunks.push(chunk)).on("error", reject);
        response.on("end", () => {
          const text = Buffer.concat(chunks).toString();
          if (Number(response.statusCode) < 300) resolve(text);
          else reject(new Error(`${response.statusCode} from ${path}: ${text}`));
        });
      })
        .on("error", reject)
        .end(body);
    });
  }

  /** All at once, each on a connection of its own. The rate is in requests a second. */
  async burst(
    calls: readonly Call[],
    kept: boolean = true,
  ): Promise<{ answers: string[]; rate: number }> {
    const start = performance.now();
    const answers = await Promise.all(calls.map((call) => this.call(call, kept)));
    return { answers, rate: (1000 * calls.length) / (performance.now() - start) };
  }

  peakMegabytes(): number {
    return (peakKilobytes(this.server.pid) * 1024) / 1e6;
  }

  async leave(): Promise<void> {
    this.agent.destroy();
    if (this.server.kill()) await once(this.server, "exit");
  }
}
