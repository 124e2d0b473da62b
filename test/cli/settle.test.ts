import { describe, expect, it } from "vitest";
import { textOf } from "./manual.js";
import { expectRefusal, folderWith, jobLog, ROUND } from "./run.js";

/** acme is paid 4 for opening, chase and credits, and attic 0.9 for duel. The reserve is 2. */
const TENDER = JSON.parse(textOf("examples/tender.json"));

const missedIn = ({ stdout }) => JSON.parse(stdout).owners.flatMap(({ missed }) => missed);

describe("truebid settle", () => {
  it("charges missed jobs at the reserve, and counts a repeat once", () => {
    const { run, read } = folderWith({
      "t.json": TENDER,
      "a.txt": "\ufeffopening\r\n\r\n chase \r\nopening",
      "b.txt": "duel\nchase\n",
    });
    const line = "settle t.json --done a.txt --done b.txt";
    const bill = JSON.parse(run(`${line} --json --remaining rest.csv`).stdout);
    expect(bill.owners[0]).toEqual({
      id: "acme",
      payment: "4",
      missed: ["credits"],
      deduction: "1",
      due: "3",
    });
    expect(bill).toMatchObject({ totalDue: "3.9", remaining: ["credits"] });
    expect(read("rest.csv")).toBe("job,seconds\ncredits,1800\n");
    expect(run(`${line} --csv`).stdout).toBe(
      "owner,payment,missed_count,deduction,due\nacme,4,1,1,3\nborealis,0,0,0,0\nattic,0.9,0,0,0.9\n",
    );
  });

  it("takes from a job log only what exited with 0 and was not killed", () => {
    const { run } = folderWith({
      "t.json": TENDER,
      "run.log":
        jobLog(["opening", { exit: 1 }], ["chase", { signal: 9 }], ["duel", { exit: -1 }]) +
        jobLog(["opening"], ["credits"]),
    });
    expect(missedIn(run("settle t.json --done run.log --json"))).toEqual(["chase", "duel"]);
  });

  it("finds the ids in commands, as parallel quotes them", () => {
    const jobs = ["it's 1", "plain", "left"].map((id) => ({ id, size: 60 }));
    const quoted = `'it'"'"'s 1'`;
    const { run } = folderWith({
      "t.json": { ...TENDER, jobs },
      "last.log": jobLog([`render -q ${quoted}`], ["render -q plain"]),
      "twice.log": jobLog([`render ${quoted} -o ${quoted}.png`], ["render plain -o plain.png"]),
    });
    const settle = (log, template) =>
      run(["settle", "t.json", "--json", "--done", log, "--command", template]);
    expect(missedIn(settle("last.log", "render -q"))).toEqual(["left"]);
    expect(missedIn(settle("twice.log", "render {} -o {}.png"))).toEqual(["left"]);
    expectRefusal(settle("last.log", "draw {}"), /last.log, line 2: .* does not fit --command/);
    expectRefusal(
      run("settle t.json --done last.log"),
      /last.log, line 2: .*--command "render {}"/,
    );
  });

  it("takes an empty file for nothing done, and rounds so that the accounts add up", () => {
    const { run } = folderWith({ "t.json": { ...TENDER, reserve: "7/3" }, "none.txt": "" });
    const { owners, totalDue, remaining } = JSON.parse(
      run("settle t.json --done none.txt --json --decimals 2").stdout,
    );
    expect(owners[0]).toMatchObject({ payment: "4", deduction: "9.33", due: "-5.33" });
    expect([totalDue, remaining.length]).toEqual(["-6.76", 4]);
  });

  it("settles an auction's transcript, and pays full delivery the award", () => {
    const transcript = textOf("test/sealed/fixtures/version-1/tender.json");
    const { run } = folderWith({ "t.json": transcript });
    const { stdout } = run("settle t.json --done - --json", "opening\nchase\nduel\ncredits\n");
    expect(JSON.parse(stdout).totalDue).toBe(JSON.parse(transcript).result.totalPayment);
  });

  it("writes the remainder with its types and needs, so that it clears as it did", () => {
    const { run, read } = folderWith({
      "jobs.csv":
        'job,seconds,type,memory,gpu\n"a, b",1.250,net,40,a100|h100\nc,60,,,\nd,90,net,16,\n',
      "offers.csv": "machine,speed,speed: net,price,memory,gpu\nbig,1,4,3,80,h100\nsmall,1,,1,8,t4",
      "none.txt": "",
    });
    const flags = "offers.csv --deadline 1h --reserve 9 --needs memory,gpu";
    const { stderr } = run(`settle jobs.csv ${flags} --done none.txt --remaining rest.csv`);
    expect(stderr).toBe("note: Clear rest.csv with --needs memory,gpu.\n");
    expect(read("rest.csv")).toBe(read("jobs.csv"));
    run(`settle jobs.csv ${flags} --done - --remaining plain.csv`, "a, b\nd\n");
    expect(run(`clear plain.csv ${flags} --by-job`).stdout).toMatch(/\nc,small,/);
  });

  it("keeps a spreadsheet from running an id, says so, and keeps it whole in JSON", () => {
    const jobs = [{ id: "=cmd", size: "1/3" }, 60];
    const { run, read } = folderWith({ "t.json": { ...TENDER, jobs }, "none.txt": "" });
    const { stderr } = run("settle t.json --done none.txt --remaining rest.csv");
    expect(read("rest.csv")).toBe("job,seconds\n'=cmd,1/3\nj2,60\n");
    expect(stderr).toMatch(/^warning: rest.csv: "=cmd" does not come back/);
    run("settle t.json --done none.txt --remaining rest.json");
    expect(run("clear rest.json --json").stdout).toBe(run("clear t.json --json").stdout);
  });

  it("refuses, and writes nothing", () => {
    const { run, list } = folderWith({
      "t.json": TENDER,
      "open.json": { ...TENDER, reserve: undefined, deadline: "9h" },
      "bids.json": ROUND,
      "a.txt": "duel\n",
      "b.txt": "duel\n\nchse\n",
    });
    const before = list();
    const settle = (line) => run(`settle ${line} --remaining rest.csv`);
    expectRefusal(settle("t.json --done a.txt --done b.txt"), /b.txt, line 3: "chse" is no job/);
    expectRefusal(settle("open.json --done a.txt"), /missed .* neither a reserve nor list prices/);
    expectRefusal(settle("bids.json --done a.txt"), /Only a tender can be settled/);
    expectRefusal(settle("t.json"), /--done/);
    expectRefusal(run("settle t.json --done a.txt --remaining a.txt"), /already an input/);
    expect(list()).toEqual(before);
  });
});
