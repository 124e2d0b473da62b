/** Requests to a server that may be down for a while. */

import { type ErrorCode, TruebidError } from "../errors.js";
import { isFields } from "../model/fields.js";

export interface Patience {
  /** How long to go on trying a server that is down. */
  readonly forMs: number;
  /** Called when an outage begins, and with nothing when it is over. */
  readonly onOutage?: (cause?: string) => void;
}

interface RequestOptions {
  readonly body?: object;
  readonly timeoutMs?: number;
  /** Whether to wait out a server that cannot write, as well as one that is down. */
  readonly insist?: boolean;
}

/** Longer than the server holds a request for news. */
const ANSWER_MS = 30_000;
const DOWNLOAD_MS = 600_000;
const FIRST_PAUSE_MS = 100;
/** Under the shortest time for reveals, so that a restart costs no owner its reveal. */
const LONGEST_PAUSE_MS = 800;
const CANNOT_WRITE = 507;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((done) => setTimeout(done, milliseconds));
}

export class Connection {
  constructor(
    readonly server: string,
    private readonly token: string | undefined,
    private readonly patience: Patience = { forMs: 0 },
  ) {}

  async json<Answer>(path: string, call?: RequestOptions): Promise<Answer> {
    const answer = parsed(await this.text(path, call));
    if (isFields(answer)) return answer as Answer;
    throw this.strange("answered with something other than JSON");
  }

  /** Only a request that may safely be repeated should have any patience. */
  async text(path: string, call: RequestOptions = {}): Promise<string> {
    const giveUpAt = Date.now() + this.patience.forMs;
    for (let tries = 0; ; tries++) {
      const { status, text } = await this.tryOnce(path, call);
      const passing = status === CANNOT_WRITE ? call.insist : mayPass(status);
      if (!passing && tries > 0) this.patience.onOutage?.();
      if (status === 200 || status === 201) return text;
      const cause = `The server at ${this.server} cannot be reached (${status ? `HTTP ${status}` : text}).`;
      const refusal = status ? refusalIn(text) : undefined;
      if (!passing) throw refusal ?? this.strange(`answered with HTTP ${status}`);
      if (Date.now() >= giveUpAt) {
        throw refusal ?? new TruebidError("io-failed", `${cause} Check the address, or try later.`);
      }
      if (tries === 0) this.patience.onOutage?.(refusal?.message ?? cause);
      // Spread out, so that a whole roster does not come back at the same instant.
      const longest = Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_PAUSE_MS);
      await pause((longest * (1 + Math.random())) / 2);
    }
  }

  /** Without a status, the text is why there was no answer. */
  private async tryOnce(
    path: string,
    call: RequestOptions,
  ): Promise<{ status?: number; text: string }> {
    const { body, timeoutMs = ANSWER_MS } = call;
    const controller = new AbortController();
    let timer = setTimeout(() => controller.abort(), timeoutMs);
    try {
      const response = await fetch(`${this.server}api/${path}`, {
        method: body ? "POST" : "GET",
        headers: {
          ...(this.token && { Authorization: `Bearer ${this.token}` }),
          ...(body && { "Content-Type": "application/json" }),
        },
        body: body && JSON.stringify(body),
        redirect: "manual",
        signal: controller.signal,
      });
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), DOWNLOAD_MS);
      return { status: response.status, text: await response.text() };
    } catch (error) {
      const { code } = ((error as Error).cause ?? {}) as { code?: string };
      return { text: code ?? "no answer" };
    } finally {
      clearTimeout(timer);
    }
  }

  private strange(what: string): TruebidError {
    const problem = `${this.server} ${what}. Check that it is the address of \`truebid serve\`.`;
    return new TruebidError("io-failed", problem);
  }
}

/** Undefined for what is not JSON. The parser's own message is dropped, since it quotes the text. */
export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function mayPass(status: number | undefined): boolean {
  return status === undefined || status === 408 || status === 429 || status >= 500;
}

function refusalIn(text: string): TruebidError | undefined {
  const answer = parsed(text);
  if (!isFields(answer) || !isFields(answer.error)) return undefined;
  return new TruebidError(answer.error.code as ErrorCode, String(answer.error.message));
}
