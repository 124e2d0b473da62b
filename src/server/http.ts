/** Bodies in, and answers and refusals out. */

import type { IncomingMessage } from "node:http";
import { type ErrorCode, TruebidError } from "../errors.js";
import { parsed } from "../sealed/connection.js";
import { SEALED_LIMITS } from "../sealed/limits.js";

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  // Safe, since no cookie is ever set: another site's page gets only what its own token allows.
  "Access-Control-Allow-Origin": "*",
  "Cache-Control": "no-store",
  "Content-Type": "application/json",
};

const STATUS_OF: Partial<Record<ErrorCode, number>> = {
  "not-authorised": 403,
  "unknown-id": 404,
  "out-of-turn": 409,
  "io-failed": 507,
};

const HEADERS_OF: Readonly<Record<number, object>> = {
  401: { "WWW-Authenticate": "Bearer" },
  429: { "Retry-After": "1" },
};

/** A refusal whose status does not follow from its code. */
export class HttpRefusal extends TruebidError {
  constructor(
    readonly status: number,
    code: ErrorCode,
    message: string,
  ) {
    super(code, message);
  }
}

export function answer(
  body: string | Uint8Array<ArrayBuffer>,
  status: number = 200,
  headers?: object,
): Response {
  return new Response(body, { status, headers: { ...HEADERS, ...headers } });
}

export function json(value: unknown, status: number = 200): Response {
  return answer(JSON.stringify(value), status, HEADERS_OF[status]);
}

export function refusalOf(error: TruebidError): Response {
  const { code, message } = error;
  const status = error instanceof HttpRefusal ? error.status : (STATUS_OF[code] ?? 400);
  return json({ error: { code, message } }, status);
}

/** A body that is too long is refused from its header, or else as soon as it passes the limit. */
export async function readJson(request: IncomingMessage, mostBytes: number): Promise<unknown> {
  const tooLong = (): HttpRefusal => {
    const problem = `The request is longer than the limit of ${mostBytes} bytes. Send less.`;
    return new HttpRefusal(413, "limit-exceeded", problem);
  };
  if (Number(request.headers["content-length"]) > mostBytes) throw tooLong();
  const bytes = await new Promise<Buffer>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const take = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= mostBytes) chunks.push(chunk);
      else {
        request.off("data", take);
        reject(tooLong());
      }
    };
    request
      .on("data", take)
      .on("end", () => resolve(Buffer.concat(chunks)))
      .on("error", () => reject(new TruebidError("invalid-message", "The request was cut off.")));
  });
  const value = parsed(bytes.toString());
  if (value !== undefined && isWithin(SEALED_LIMITS.nesting, value)) return value;
  const problem =
    value === undefined
      ? "The request is not JSON. Send a JSON object."
      : `The request nests more than ${SEALED_LIMITS.nesting} deep. Send what the API describes.`;
  throw new TruebidError("invalid-message", problem);
}

function isWithin(depth: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isWithin(depth - 1, inner));
}
