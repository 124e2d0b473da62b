import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { AuditOptions } from "../../audit/audit.js";
import { audit } from "../../audit/audit.js";
import { toAuditText } from "../../audit/audit-text.js";
import { refusal } from "../../errors.js";
import { toJson } from "../../formats/write/json.js";

import { EXIT } from "../exit-codes.js";
import type { RoundFlags } from "../flags.js";
import { ioFailure } from "../io-errors.js";
import { deliver } from "../output.js";
import { withProgress } from "../progress.js";
import { RoundSource } from "../round-source.js";
import { checkOutputs } from "../write-whole.js";

type Rule = NonNullable<AuditOptions["rule"]>;

interface AuditFlags extends RoundFlags {
  readonly rule?: string;
  readonly budget?: string;
  readonly machine?: string[];
}

export async function runAudit(paths: string[], flags: AuditFlags): Promise<void> {
  const source = new RoundSource(paths, flags);
  checkOutputs([flags.output], flags.rule === undefined ? paths : [...paths, flags.rule]);
  const rule = flags.rule === undefined ? undefined : await loadRule(flags.rule);
  const round = await source.read();
  const options = { rule, budget: flags.budget, machines: flags.machine };
  const report = source.attribute(
    () => withProgress("machines", (onProgress) => audit(round, { ...options, onProgress })),
    "--machine",
  );
  if (report.violations.length > 0) process.exitCode = EXIT.found;
  await deliver(flags.json ? toJson(report) : toAuditText(report, round), flags.output);
}

async function loadRule(path: string): Promise<Rule> {
  try {
    statSync(path);
  } catch (error) {
    throw ioFailure("read", path, error);
  }
  const module = await import(pathToFileURL(path).href).catch((error: unknown) => {
    const [cause] = String(error).split("\n");
    const remedy = /'export'|import statement/.test(cause) ? "Rename it to .mjs" : "Correct it";
    throw refusal(
      "invalid-rule",
      "--rule",
      `${path} does not load: ${cause.replace(/\.$/, "")}. ${remedy}.`,
    );
  });
  if (typeof module.default === "function") return module.default;
  // A CommonJS module's exports come as its default.
  const exported = new Set(Object.values({ ...module.default, ...module }));
  const functions = [...exported].filter((value) => typeof value === "function");
  if (functions.length === 1) return functions[0] as Rule;
  throw refusal(
    "invalid-rule",
    "--rule",
    `${path} has no function as its default export. Add: export default function (sizes, bids) { ... }`,
  );
}
