import { expect, it } from "vitest";
import { needsTools, PAGES, runPage } from "../cli/manual.js";

const WALKTHROUGH = "docs/walkthrough.md";

it.each(PAGES.filter((page) => needsTools(page) && page !== WALKTHROUGH))(
  "the commands of %s run, and print what it shows",
  (page) => runPage(page),
);

// The page itself ends by showing that every job ran once to its end.
it("the walk-through charges the owner that was cut off, and pays the others their awards", async () => {
  const { run, read } = await runPage(WALKTHROUGH);
  const logs = ["anna", "ben", "cleo"].map((owner) => `--done ${owner}-run.log`).join(" ");
  const { owners, remaining } = JSON.parse(run(`settle transcript.json ${logs} --json`).stdout);
  const { result } = JSON.parse(read("transcript.json"));
  const [anna, ...others] = owners;
  const awarded = result.machines[0].runs[0].jobs;
  expect(anna.missed).toEqual(awarded.slice(3));
  expect(anna.due).not.toBe(anna.payment);
  expect(others.map(({ due }) => due)).toEqual(
    result.owners.slice(1).map(({ payment }) => payment),
  );
  expect(remaining.toSorted()).toEqual([...anna.missed, ...result.unplaced].toSorted());
});
