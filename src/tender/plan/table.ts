import { Rational } from "../../exact/rational.js";
import type { Sheet, SheetCell } from "../../formats/write/view.js";
import { displayAmounts, displayCount, displayTime, timesCost } from "../../text/display.js";
import {
  type Column,
  displayName,
  joinBlocks,
  layOut,
  listWithin,
  numberColumn,
  SHORT_LIST,
  textColumn,
  wrap,
} from "../../text/layout.js";
import { savingOf } from "../facts.js";
import { inSeconds } from "../refusals.js";
import type { Plan, PlannedDeadline } from "./plan.js";

export type Met = NonNullable<PlannedDeadline["outcome"]>;

export function toPlanTable(plan: Plan): string {
  return joinBlocks(layOut(planColumns(plan)), ...planRemarks(plan).map((remark) => wrap(remark)));
}

export function planColumns({ deadlines }: Plan): Column[] {
  const outcomes = deadlines.map(({ outcome }) => outcome);
  const cells = (cell: (outcome: Met) => string): string[] =>
    outcomes.map((outcome) => (outcome ? cell(outcome) : "-"));
  const money = (
    title: string,
    amount: (outcome: Met) => Rational | null,
    rounding: "up" | "nearest",
  ): Column => {
    const amounts = outcomes.map((outcome) => outcome && amount(outcome));
    const shown = displayAmounts(
      amounts.map((value) => value ?? Rational.ZERO),
      rounding,
    );
    return numberColumn(
      title,
      shown.map((text, row) => (amounts[row] ? text : "-")),
    );
  };
  const unplaced = [
    numberColumn(
      "unplaced",
      cells((outcome) => displayCount(outcome.unplaced)),
    ),
    money("elsewhere", ({ value, totalCost }) => value.sub(totalCost), "nearest"),
  ];
  const unplacedIfAny = outcomes.some((outcome) => outcome?.unplaced) ? unplaced : [];
  const saved = (outcome: Met): string => {
    const saving = savingOf(outcome);
    return saving ? (saving.sign < 0 ? "-" : "") + saving.difference : "-";
  };
  const shopping = [
    money("shopping", ({ listCost }) => listCost ?? null, "up"),
    numberColumn("saving", cells(saved)),
  ];
  const markup = ({ totalPayment, totalCost }: Met): string =>
    totalPayment && !totalCost.isZero() ? timesCost(totalPayment, totalCost) : "-";
  return [
    numberColumn(
      "deadline",
      deadlines.map(({ deadline }) => displayTime(deadline)),
    ),
    numberColumn(
      "machines",
      cells(({ machines }) => displayCount(machines)),
    ),
    money("cost", ({ totalCost }) => totalCost, "nearest"),
    money("payment", ({ totalPayment }) => totalPayment, "up"),
    ...(outcomes.some((outcome) => outcome?.listCost)
      ? [...unplacedIfAny, ...shopping]
      : [numberColumn("times cost", cells(markup)), ...unplacedIfAny]),
    textColumn(
      "indispensable",
      outcomes.map((outcome) =>
        outcome ? listWithin(outcome.indispensable, displayName, SHORT_LIST) : "(not met)",
      ),
    ),
  ];
}

export function planRemarks({ earliest, earliestIsProved, deadlines }: Plan): string[] {
  const lead = earliestIsProved ? "that can be met" : "that was found to work";
  const contested = deadlines.find(
    ({ outcome }) => outcome?.unplaced === 0 && outcome.indispensable.length === 0,
  );
  const remarks = [
    earliest
      ? `The earliest deadline ${lead} is ${inSeconds(earliest)}.`
      : "No deadline was found at which the machines finish every job.",
    contested
      ? `Of these deadlines, ${displayTime(contested.deadline)} is the first at which no owner is indispensable.`
      : "At none of these deadlines do owners compete for all the work. Invite more of them.",
    deadlines.some(({ outcome }) => outcome?.listCost) &&
      "Shopping is what renting the cheapest machines at their list prices would cost.",
    deadlines.some(({ outcome }) => outcome && !outcome.totalPayment) &&
      "An indispensable owner is paid the reserve, so those deadlines need one (--reserve).",
  ];
  return [
    remarks.filter(Boolean).join(" "),
    "These are estimates. Fix the deadline and the reserve before you ask for real prices.",
  ];
}

export function planSheet({ deadlines }: Plan): Sheet {
  const amount = (value: Rational | null | undefined, rounding?: "up"): SheetCell =>
    value ? { value, rounding } : "";
  const listed = deadlines.some(({ outcome }) => outcome?.listCost);
  const rows = deadlines.map(({ deadline, outcome }) => [
    amount(deadline, "up"),
    outcome?.machines ?? "",
    amount(outcome?.totalCost),
    amount(outcome?.totalPayment, "up"),
    outcome?.unplaced ?? "",
    amount(outcome?.value),
    outcome?.indispensable ?? "",
    ...(listed ? [amount(outcome?.listCost)] : []),
  ]);
  return {
    header: [
      "deadline_seconds",
      "machines",
      "cost",
      "payment",
      "unplaced",
      "value",
      "indispensable",
      ...(listed ? ["list_cost"] : []),
    ],
    rows,
  };
}
