import { expect, it } from "vitest";
import { clearTender } from "../../src/index.js";
import { expectRefusal, flowing, folderWith } from "./run.js";

const FILES = {
  "jobs.csv": "job,minutes\nchase,120\nduel,60\ncredits,30\n",
  "offers.csv":
    "machine,owner,speed,price,count\nfast,acme,2,3,1\nslow,acme,1,1,1\n=rival,=b,1,2,2\n",
};
const TENDER = {
  jobs: [
    { id: "chase", size: 7200 },
    { id: "duel", size: 3600 },
    { id: "credits", size: 1800 },
  ],
  machines: [
    { id: "fast", owner: "acme", speed: 2, price: 3 },
    { id: "slow", owner: "acme", speed: 1, price: 1 },
    { id: "=rival", owner: "=b", speed: 1, price: 2, count: 2 },
  ],
};

it("clears tables as the library does, and verifies the result with no flags", () => {
  const { run, read } = folderWith({ ...FILES, "open.json": TENDER });
  run("clear jobs.csv offers.csv --deadline 2h --json -o result.json");
  expect(read("result.json")).toBe(
    `${JSON.stringify(clearTender({ ...TENDER, deadline: 7200 }))}\n`,
  );
  expect(run("clear open.json --deadline 2h --json").stdout).toBe(read("result.json"));
  expect(run("verify jobs.csv offers.csv result.json").stdout).toContain("jobs and payments");
  expect(run("verify open.json result.json --deadline 120min").status).toBe(0);
  expect(run("verify jobs.csv offers.csv result.json --deadline 3h").status).toBe(1);
  expectRefusal(run("clear open.json"), /deadline: A tender needs one/);
});

it("tells a buyer what is unplaced, and who is paid the reserve", () => {
  const { run } = folderWith(FILES);
  const line = "clear jobs.csv offers.csv --deadline 45min --reserve 5";
  const table = flowing(run(line).stdout);
  expect(table).toContain("unplaced 1 job, at 10 elsewhere: chase");
  expect(table).toContain("acme is indispensable");
  expect(table).toContain("30 min 00 s");
  expect(run(`${line} --csv`).stdout.split("\n")).toEqual([
    "machine,owner,price,working,finish_seconds,cost,owner_payment,owner_profit,job_count,jobs",
    "fast,acme,3,1,1800,1.5,6,4,1,duel",
    "slow,acme,1,1,1800,0.5,,,1,credits",
    "'=rival,'=b,2,0,0,0,0,0,0,",
    ",,,,,10,,,1,chase",
    "",
  ]);
  expect(run(`${line} --by-job`).stdout).toBe(
    "job,machine,copy,owner\nduel,fast,1,acme\ncredits,slow,1,acme\nchase,,,\n",
  );
});

it("refuses in the words of its flags", () => {
  const { run } = folderWith(FILES);
  expectRefusal(
    run("clear jobs.csv offers.csv --deadline 45min"),
    /--deadline: .*earliest deadline that can be met is 3600 s/,
  );
  expectRefusal(
    run("clear jobs.csv offers.csv --deadline 1h"),
    /--reserve: the owner "acme" is indispensable/,
  );
  expectRefusal(
    run("clear jobs.csv offers.csv --deadline 2h --winners 2"),
    /--winners: this kind of round/,
  );
  expectRefusal(
    run("clear jobs.csv offers.csv --deadline soon"),
    /--deadline: "soon" is not a duration/,
  );
});

it("audits with exit 1 for the baseline alone", () => {
  const { run } = folderWith(FILES);
  const audit = (mechanism) =>
    run(`audit jobs.csv offers.csv --deadline 2h --mechanism ${mechanism}`).status;
  expect([audit("vcg"), audit("cheapest-first")]).toEqual([0, 1]);
});

it("plans with the figures that clear gives at each deadline", () => {
  const { run } = folderWith(FILES);
  const { earliest, deadlines } = JSON.parse(
    run("plan jobs.csv offers.csv --reserve 5 --deadline 100min --json").stdout,
  );
  expect(earliest).toBe("3600");
  expect(deadlines.map(({ deadline }) => deadline)).toContain("6000");
  for (const { deadline, outcome } of deadlines) {
    const { totalCost, totalPayment, owners } = clearTender({ ...TENDER, deadline, reserve: 5 });
    expect(outcome).toMatchObject({
      totalCost: String(totalCost),
      totalPayment: String(totalPayment),
      indispensable: owners.filter((owner) => owner.indispensable).map(({ id }) => id),
    });
  }
  expect(run("plan jobs.csv offers.csv --csv").stdout).toMatch(
    /^deadline_seconds,.*\n3600,3,5,,0,5,"acme;' =b"\n/,
  );
});

it("asks after the base speed where every machine is far faster than 1", () => {
  const { run } = folderWith({ ...FILES, "offers.csv": "machine,speed,price\na,300,1\nb,200,1\n" });
  expect(flowing(run("clear jobs.csv offers.csv --deadline 4h").stdout)).toContain(
    "give its speed with --base-speed",
  );
  expect(run("clear jobs.csv offers.csv --deadline 4h --base-speed 100").stdout).not.toContain(
    "--base-speed",
  );
});
