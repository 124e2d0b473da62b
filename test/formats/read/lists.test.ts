/** Plain lists of commands or files, and jobs that were not timed. */

import { expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import { expectRefusal, file, jobsOf, readTwo } from "./support.js";

const OFFERS = "machine,speed,price\na,2,0.5\n";
const tender = (texts, options = {}) =>
  readRound([...texts.map((text, at) => file(`f${at}`, text)), OFFERS], options, {
    deadline: "1h",
  });
const sizesOf = ({ round }) => round.jobs.map(({ size }) => size);
const COMMANDS = [1, 2, 3, 4].map((frame) => `blender -b "my scene.blend" -f ${frame}`);
const LIST = COMMANDS.join("\n");
const run = (command, seconds, exit = 0) =>
  `1\t:\t1700000000.1\t  ${seconds}\t0\t0\t${exit}\t0\t${command}`;
const log = (...runs) =>
  ["Seq\tHost\tStarttime\tJobRuntime\tSend\tReceive\tExitval\tSignal\tCommand", ...runs].join("\n");

test.each([
  [COMMANDS],
  [["blender -b a.blend -f 1", "blender -b a.blend -x -f 2"]],
  [["./render.sh 1", "./render.sh 2"]],
  [["ffmpeg -i a.mov -vf scale=1280,fps=30 a.mp4", "ffmpeg -i b.mov -crf 20 b.mp4; sync"]],
  [["convert a.png -resize 50 b.png", "gzip -9 c.tar | tee log"]],
  [["shots/001.exr", "shots/my 2nd.exr", "003.exr"]],
  [["shot-1", "shot-2"]],
])("%j is a list of jobs", async (lines) => {
  const text = `# made by hand\r\n${lines.join("\r\n\r\n")}`;
  expect(await jobsOf(text)).toEqual(lines.map((line) => [line, "1"]));
  expect((await readTwo(text)).warnings).toEqual([expect.stringContaining("--default-size")]);
});

test("a number after a name is still a size, unless a flag says otherwise", async () => {
  expect(await jobsOf("a.blend 120\nb.blend 7")).toEqual([
    ["a.blend", "120"],
    ["b.blend", "7"],
  ]);
  expect(await jobsOf("make -j all,12\nmake -j docs,3")).toEqual([
    ["make -j all", "12"],
    ["make -j docs", "3"],
  ]);
  await expectRefusal(readTwo("sleep 5\nsleep 6"), "duplicate-id", "--size-column none");
  expect(await jobsOf("sleep 5\nsleep 6", { sizeColumn: "none" })).toEqual([
    ["sleep 5", "1"],
    ["sleep 6", "1"],
  ]);
});

test("a tender needs the size to be stated", async () => {
  await expectRefusal(tender([LIST]), "ambiguous-input", "4 of 4", "--default-size");
  await expectRefusal(tender([LIST], { defaultSize: "mean" }), "ambiguous-input", "timings");
  await expectRefusal(tender([LIST], { defaultSize: "soon" }), "invalid-option", "--default-size");
  expect(sizesOf(await tender([`command\n${LIST}`], { defaultSize: "2m" }))).toEqual(
    Array(4).fill("120"),
  );
});

test("a job log times some jobs of a list", async () => {
  const timings = log(
    run(COMMANDS[2], 30),
    run(COMMANDS[0], 10),
    run(COMMANDS[0], 20),
    run(COMMANDS[1], 1, 1),
    run("true", 9),
  );
  await expectRefusal(tender([LIST, timings]), "ambiguous-input", "2 of 4", "--default-size mean");
  for (const files of [
    [LIST, timings],
    [timings, LIST],
  ]) {
    const read = await tender(files, { defaultSize: "mean" });
    expect(read.round.jobs.map(({ id }) => id)).toEqual(COMMANDS);
    expect(sizesOf(read)).toEqual(["15", "22.5", "30", "22.5"]);
    expect(read.warnings.join()).toMatch(
      /failed: 1.*not in the list.*more than once.*2 of 4 jobs were not timed/,
    );
  }
  await expectRefusal(tender([LIST, log(run("true", 9))]), "unknown-id", "none of its jobs");
});

test("a list that needs --size-column none can still have timings", async () => {
  const files = ["sleep 5\nsleep 6", "command,seconds\nsleep 6,7"];
  const options = { sizeColumn: "none", defaultSize: "1" };
  expect(sizesOf(await tender(files, options))).toEqual(["1", "7"]);
  expect(sizesOf(await tender(["job,size\na,9"], options))).toEqual(["1"]);
});

test("a table may time them too, or leave its own sizes blank", async () => {
  expect(
    sizesOf(await tender(["a.sh\nb.sh", "command,minutes\nb.sh,2"], { defaultSize: "5s" })),
  ).toEqual(["5", "120"]);
  expect(await jobsOf("job,minutes\na,2\nb,\nc,n/a", { defaultSize: "90s" })).toEqual([
    ["a", "2"],
    ["b", "1.5"],
    ["c", "1.5"],
  ]);
  await expectRefusal(readTwo("job,minutes\na,2\nb,"), "invalid-number", "--default-size");
});

test("on their own, commands with times go by position, and the flag is named", async () => {
  for (const [text, heading] of [
    ["command,seconds\nls,2", "command"],
    [log(run("ls", 2)), "Command"],
  ]) {
    const { round, warnings } = await readTwo(text);
    expect([round.jobs[0].id, warnings]).toEqual([
      "j1",
      [expect.stringContaining(`--job-id-column ${heading}`)],
    ]);
    expect(await jobsOf(text, { defaultSize: "mean" })).toEqual([["ls", "2"]]);
  }
});

test("--size-column none keeps a port from being a size", async () => {
  const jobs = await jobsOf("curl a:80\ncurl b:81", { sizeColumn: "none" });
  expect(jobs.map(([id]) => id)).toEqual(["curl a:80", "curl b:81"]);
});
