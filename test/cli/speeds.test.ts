import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { fitSpeeds } from "../../src/model/fit-speeds.js";
import { expectRefusal, flowing, folderWith, jobLog } from "./run.js";

/** Job j runs on machines j and j + 1 alone, so the machines overlap only in a ring. */
function planted(seed, machines, jobs, noise) {
  const uniform = seededRandom(seed).fraction;
  const speeds = Array.from({ length: machines }, () => 20 + 400 * uniform());
  const timings = Array.from({ length: jobs }).flatMap((_, job) => {
    const size = 10 + 1000 * uniform();
    return [job % machines, (job + 1) % machines].map((machine) => ({
      job: `j${job}`,
      machine: `m${machine}`,
      type: "",
      seconds: (size / speeds[machine]) * (1 + noise * (2 * uniform() - 1)),
    }));
  });
  const errorOf = (fit) =>
    Math.max(
      ...speeds.map((speed, at) => Math.abs((fit.speeds.get(`m${at}`) * speeds[0]) / speed - 1)),
    );
  return { timings, errorOf };
}

describe("the fit", () => {
  it("recovers planted speeds, whichever timing is wild", () => {
    const { timings, errorOf } = planted(1, 5, 15, 0);
    expect(errorOf(fitSpeeds(timings))).toBeLessThan(1e-9);
    for (const [at, timing] of timings.entries()) {
      for (const factor of [0.01, 100]) {
        const fit = fitSpeeds(timings.with(at, { ...timing, seconds: timing.seconds * factor }));
        expect(errorOf(fit)).toBeLessThan(1e-9);
        expect(fit.scatter.wild.map(({ job }) => job)).toEqual([timing.job]);
        expect(fit.scatter.margin).toBeLessThan(1e-9);
      }
    }
  });

  it("stays within the noise, and suggests a margin of its order", () => {
    for (let seed = 0; seed < 20; seed++) {
      const { timings, errorOf } = planted(seed, 4, 80, 0.1);
      const fit = fitSpeeds(timings);
      expect(errorOf(fit)).toBeLessThan(0.1);
      // Two draws from within 10% differ by over 11% one time in five.
      expect(fit.scatter.margin).toBeGreaterThan(0.07);
      expect(fit.scatter.margin).toBeLessThan(0.16);
    }
  });

  it("follows the long jobs, where a crowd of short ones says otherwise", () => {
    const timings = Array.from({ length: 100 }).flatMap((_, job) =>
      ["a", "b"].map((machine) => ({
        job: `j${job}`,
        machine,
        type: "",
        seconds: job >= 20 ? 0.1 : machine === "a" ? 100 : 50,
      })),
    );
    expect(fitSpeeds(timings).speeds.get("b")).toBe(2);
  });
});

describe("truebid speeds", () => {
  const TIMINGS = "job,machine,seconds\na,desk,60\na,tower,30\nb,tower,45\nb,attic,180\nc,desk,9\n";

  it("gives a table of offers that lacks only its prices", () => {
    const { run } = folderWith({ "t.csv": TIMINGS });
    expect(run("speeds t.csv --csv").stdout).toBe("machine,speed\ndesk,100\ntower,200\nattic,50\n");
    expect(JSON.parse(run("speeds t.csv --base-machine attic --json").stdout)).toEqual({
      baseMachine: "attic",
      machines: [
        { id: "desk", speed: "200" },
        { id: "tower", speed: "400" },
        { id: "attic", speed: "100" },
      ],
      stray: null,
      margin: null,
      wild: [],
    });
    expect(flowing(run("speeds t.csv").stdout)).toContain("Too few timings overlap");
  });

  it("fits each type apart, and leaves a blank where a machine has not run it", () => {
    const rows = ["a,y,3,cpu", "a,x,6,cpu", "a,z,12,cpu", "b,x,80,gpu", "b,y,10,gpu"];
    const { run } = folderWith({ "t.csv": `job,machine,seconds,type\n${rows.join("\n")}` });
    const { stdout, stderr } = run("speeds t.csv --csv --base-machine x");
    expect(stdout).toMatch(
      /^machine,speed,speed: cpu,speed: gpu\ny,\d+,200,800\nx,100,100,100\nz,[\d.]+,50,\n$/,
    );
    expect(stderr).toContain('No sample of type "gpu" links z to x');
  });

  it("reads job logs, without the runs that failed", () => {
    const { run } = folderWith({
      "farm.log": jobLog(
        ['echo "a,\tb"', { seconds: 8 }],
        ['echo "a,\tb"', { host: "n1", seconds: 2 }],
        ['echo "a,\tb"', { host: "n1", signal: 9 }],
      ),
      "anna.log": jobLog(["x", { seconds: 4 }]),
      "ben.log": jobLog(["x", { seconds: 5 }]),
    });
    const { stdout, stderr } = run("speeds farm.log --csv");
    expect(stdout).toBe("machine,speed\n:,100\nn1,400\n");
    expect(stderr).toContain("farm.log: skipped 1 run that failed.");
    expect(run("speeds anna.log ben.log --csv").stdout).toBe("machine,speed\nanna,100\nben,80\n");
  });

  it.each([
    [`${TIMINGS}d,shed,5\n`, "", /No sample links "shed" to the other machines/],
    [TIMINGS.replace("\n", "\nd,shed,5\n"), "", /No sample links "shed" to the other machines/],
    [TIMINGS, " --base-machine towr", /--base-machine: "towr" has no timing. Did you mean "tower"/],
    [`${TIMINGS}d,desk,-5\n`, "", /t.csv, row 7, column "seconds": "-5" is negative/],
    [`${TIMINGS}d,,5\n`, "", /row 7, column "machine": the id is missing/],
    ["job,seconds\na,5\n", "", /no heading names the machine ids/],
    [`${jobLog(["x"])}2\t:\t17`, "", /t.csv, line 3: .* is not a line of a job log/],
  ])("refuses %j", (text, flags, message) => {
    expectRefusal(folderWith({ "t.csv": text }).run(`speeds t.csv${flags}`), message);
  });
});
