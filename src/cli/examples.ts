/** The examples at the end of each --help. */

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export const EXAMPLES = {
  truebid: `${examples(
    "truebid plan jobs.csv offers.csv                 what each deadline costs",
    "truebid clear jobs.csv offers.csv --deadline 4h  who runs what, for how much",
    "truebid explore                                  try it in a browser",
  )}

jobs.csv has the columns job,seconds, and offers.csv has machine,speed,price.
Machines with the columns machine,bid make a round of bids, which has no
deadline and finishes early. A bid is the time, and cost, of a unit of work.

Exit codes: 0 done, 1 a violation or a difference was found, 2 refused.`,
  speeds: examples(
    "truebid speeds timings.csv",
    "truebid speeds studio.log anna.log ben.log --base-machine studio --csv",
  ),
  clear: examples(
    "truebid clear jobs.csv offers.csv --deadline 4h --base-speed 100 --reserve 2",
    "truebid clear transcript.json --split lists",
    "truebid clear jobs.csv machines.csv --by-job --output schedule.csv",
    "truebid clear round.json --explain m2 --html report.html",
    `echo '{"jobs": [5, 3, 2], "machines": [1, 2]}' | truebid clear - --json`,
  ),
  plan: examples(
    "truebid plan jobs.csv offers.csv --base-speed 100",
    "truebid plan jobs.csv offers.csv --reserve 2 --deadline 5h --html plan.html",
  ),
  settle: examples(
    "truebid settle transcript.json --done anna.log --done ben.log --remaining rest.csv",
    "truebid settle jobs.csv offers.csv --deadline 4h --reserve 2 --done finished.txt",
  ),
  audit: `${examples(
    "truebid audit jobs.csv machines.csv",
    "truebid audit round.json --mechanism lpt",
    "truebid audit round.json --machine m2 --budget 20000",
    "truebid audit round.json --rule ./my-rule.js",
  )}

A rule takes two arrays of numbers, and returns each job's index in bids,
with the jobs in the order given:
  export default (sizes, bids) => sizes.map((size, job) => job % bids.length);`,
  verify: examples(
    "truebid verify round.json result.json",
    "truebid verify jobs.csv machines.csv result.json",
    "truebid verify jobs.csv machines.csv result.json --reserve 2",
    "truebid verify transcript.json --receipt receipt.json",
  ),
  compare: examples(
    "truebid compare jobs.csv machines.csv",
    "truebid compare round.json --objective cover --reserve 4",
    "truebid compare round.json --only quota,lpt --time-limit 60",
  ),
  mechanisms: examples(
    "truebid mechanisms",
    "truebid mechanisms quota",
    "truebid mechanisms --json",
  ),
  explore: examples("truebid explore", "truebid explore --port 8080"),
} as const;
