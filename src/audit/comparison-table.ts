import type { Rational } from "../exact/rational.js";
import type { Sheet, SheetCell } from "../formats/write/view.js";
import {
  displayAmounts,
  displayColumn,
  displayNumber,
  displayRatio,
  displayText,
} from "../text/display.js";
import { joinBlocks, layOut, numberColumn, TABLE_WIDTH, textColumn, wrap } from "../text/layout.js";
import type { ComparedMechanism, Comparison, Obstacle } from "./compare.js";

/** The best value first, then the reasons for whatever is missing. */
export function toComparisonTable({ objective, results, skipped }: Comparison): string {
  const better = objective === "cover" ? -1 : 1;
  const rows = [...results].sort((a, b) => better * a.value.compare(b.value));
  const unpaid = rows.flatMap(({ mechanism, unpaid }) =>
    unpaid ? [{ mechanism, ...unpaid }] : [],
  );
  return joinBlocks(
    rows.length > 0 ? figures(rows, objective) : [],
    rows.some(({ truthful }) => !truthful)
      ? [
          `NO: a baseline that owners can game, so ${objective === "cost" ? "what it pays is left out" : "it has no payments"}.`,
        ]
      : [],
    reasons("No payments:", unpaid),
    reasons("Not run:", skipped),
  );
}

function figures(rows: readonly ComparedMechanism[], objective: string): string[] {
  const cells = (cell: (row: ComparedMechanism) => string): string[] => rows.map(cell);
  return layOut([
    textColumn(
      "mechanism",
      cells(({ mechanism, chosen }) => (chosen ? `${mechanism} (${chosen})` : mechanism)),
    ),
    textColumn(
      "truthful",
      cells(({ truthful }) => (truthful ? "yes" : "NO")),
    ),
    numberColumn(
      objective,
      (objective === "cost" ? displayAmounts : displayColumn)(rows.map(({ value }) => value)),
    ),
    numberColumn(
      "value/bound",
      cells(({ valueOverBound }) => fixed(valueOverBound, 4)),
    ),
    numberColumn(
      "guarantee",
      cells(({ guarantee }) => (guarantee ? displayRatio(guarantee) : "-")),
    ),
    numberColumn(
      "payment/cost",
      cells(({ paymentOverCost }) => fixed(paymentOverCost, 2)),
    ),
    numberColumn(
      "seconds",
      cells(({ seconds }) => seconds.toFixed(3)),
    ),
  ]);
}

function fixed(ratio: Rational | null, places: number): string {
  if (ratio === null) return "-";
  return ratio.lt(1_000_000n) ? ratio.toNumber().toFixed(places) : displayNumber(ratio);
}

/** Mechanisms that share a reason are listed together. */
function reasons(
  title: string,
  obstacles: readonly (Obstacle & { mechanism: string })[],
): string[] {
  const namesByReason = new Map<string, string[]>();
  for (const { mechanism, reason } of obstacles) {
    // The line names the mechanism already.
    const bare = displayText(reason).replace(new RegExp(`^${mechanism} `), "");
    namesByReason.set(bare, [...(namesByReason.get(bare) ?? []), mechanism]);
  }
  const lines = [...namesByReason].flatMap(([reason, names]) =>
    wrap(`${names.join(", ")}: ${reason}`, "  - ", TABLE_WIDTH),
  );
  return lines.length > 0 ? [title, ...lines] : [];
}

/** In the order of `mechanisms`, and then those that did not run. */
export function comparisonSheet({ objective, results, skipped }: Comparison): Sheet {
  const amount = (value: Rational | null, rounding?: "up"): SheetCell =>
    value ? { value, rounding } : "";
  const ran = results.map((row): SheetCell[] => [
    row.mechanism,
    row.chosen ?? "",
    row.truthful,
    objective,
    ...[row.value, row.bound, row.valueOverBound].map((value) => amount(value)),
    amount(row.guarantee, "up"),
    amount(row.totalCost),
    amount(row.totalPayment, "up"),
    amount(row.paymentOverCost),
    Number(row.seconds.toFixed(4)),
    row.unpaid?.reason ?? "",
  ]);
  const figures = [
    "value",
    "bound",
    "value_over_bound",
    "guarantee",
    "total_cost",
    "total_payment",
    "payment_over_cost",
    "seconds",
  ];
  const notRun = skipped.map(({ mechanism, truthful, reason }) => [
    mechanism,
    "",
    truthful,
    objective,
    ...figures.map(() => ""),
    reason,
  ]);
  return {
    header: ["mechanism", "chosen", "truthful", "objective", ...figures, "remark"],
    rows: [...ran, ...notRun],
  };
}
