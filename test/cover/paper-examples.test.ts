/** The worked examples of Epstein and van Stee. */

import { describe, expect, test } from "vitest";
import { allocate, Rational } from "../../src/index.js";
import { bestScore } from "../support/brute-force.js";
import { atSpeeds, exact, ratioOf, worksOn } from "./support.js";

const bidsAt = (speeds) => exact(speeds).map((speed) => speed.inverse());

describe("the unsuccessful directions", () => {
  test.each(["lpt", "lpt-star"])("%s leaves a machine empty", (mechanism) => {
    expect(worksOn(mechanism, [1, 1], atSpeeds([1, 4]))).toBe("0 2");
  });

  test("least-loaded greedy can be off by the whole spread of the speeds", () => {
    expect(worksOn("least-loaded", [50, 1], atSpeeds([1, 50]))).toBe("50 1");
    expect(String(bestScore("cover", [50, 1], bidsAt([1, 50])))).toBe("1");
    expect(worksOn("biased-greedy", [50, 1], atSpeeds([1, 50]))).toBe("1 50");
  });

  test.each(["biased-greedy", "lpt-cover"])(
    "%s takes work from a machine that speeds up",
    (name) => {
      expect(worksOn(name, [3, 3, 2, 2], atSpeeds([10, 9, 9]))).toBe("3 3 4");
      expect(worksOn(name, [3, 3, 2, 2], atSpeeds([10, 9, 10]))).toBe("3 4 3");
    },
  );

  test("those two part ways where machines with work tie", () => {
    expect(worksOn("biased-greedy", [4, 2, 1], [1, 2])).toBe("5 2");
    expect(worksOn("lpt-cover", [4, 2, 1], [1, 2])).toBe("4 3");
  });

  test("Approach-Average leaves a machine empty, where the best cover is 1", () => {
    const [jobs, slow] = [[1, 1, 1, 1], "1/4"];
    expect(worksOn("approach-average", jobs, atSpeeds([slow, slow, slow, 1]))).toBe("1 0 0 3");
    expect(worksOn("approach-average", jobs, atSpeeds([1, slow, slow, slow]))).toBe("4 0 0 0");
    expect(String(bestScore("cover", jobs, bidsAt([1, slow, slow, slow])))).toBe("1");
  });
});

test.each([2, 3, 4])("round-robin is off by exactly m on %i identical machines", (m) => {
  const jobs = [...Array(m - 1).fill(1), ...Array(m).fill(`1/${m}`)];
  expect(String(ratioOf("round-robin", jobs, Array(m).fill(1)))).toBe(String(m));
});

describe("the bounds for two machines are tight", () => {
  const stated = (mechanism, jobs, s) =>
    allocate({ mechanism, jobs, machines: atSpeeds([s, 1]) }).guarantee;

  test.each(exact(["3/2", 2, 3, 10]))("snc-two reaches 2s / (s + 1) at s = %s", (s) => {
    const jobs = ["1/2", s.sub(1).div(s.add(1).mul(2)), s.add(1).inverse()];
    const ratio = ratioOf("snc-two", jobs, atSpeeds([s, 1]));
    expect(ratio).toEqual(s.mul(2).div(s.add(1)));
    expect(ratio).toEqual(stated("snc-two", jobs, s));
  });

  test.each(exact([1, "5/4", "3/2"]))("snc-two reaches 3 / (s + 1) at s = %s", (s) => {
    const thrice = s.add(1).mul(3);
    const jobs = ["1/3", "1/3", s.mul(2).sub(1).div(thrice), s.neg().add(2).div(thrice)];
    const ratio = ratioOf("snc-two", jobs, atSpeeds([s, 1]));
    expect(ratio).toEqual(Rational.from(3).div(s.add(1)));
    expect(ratio).toEqual(stated("snc-two", jobs, s));
  });

  /** Two large jobs, and sand in 400 grains. */
  function coverWithSand(s, gap) {
    const large = s.div(s.mul(2).add(1));
    const sand = s.mul(2).add(1).inverse().add(gap);
    const jobs = [large, large.sub(gap), ...Array(400).fill(sand.div(400))];
    return { sand, ...allocate({ mechanism: "ssnc", jobs, machines: atSpeeds([s, 1]) }) };
  }

  test.each(exact([1, "3/2", "8/5"]))("ssnc nears 1 + s / (s + 1) at s = %s", (s) => {
    const { sand, value, bound, guarantee } = coverWithSand(s, "1/1000");
    expect(value).toEqual(sand);
    expect(bound).toEqual(s.add(1).inverse());
    expect(bound.div(value).toNumber()).toBeCloseTo(guarantee.toNumber(), 1);
    expect(guarantee).toEqual(s.div(s.add(1)).add(1));
  });

  test("that example needs a small gap, as its limit has: at 1/5, ssnc is optimal", () => {
    expect(String(coverWithSand(Rational.ONE, "1/5").value)).toBe("0.5");
  });

  test.each(exact([2, 3, 10]))("ssnc nears 1 + 1 / s at s = %s", (s) => {
    const [gap, square] = ["1e-6", s.add(1).pow(2)];
    const jobs = [s.pow(2).div(square).sub(gap), s.add(1).inverse().add(gap), s.div(square)];
    const { value, guarantee } = allocate({ mechanism: "ssnc", jobs, machines: atSpeeds([s, 1]) });
    expect(value).toEqual(jobs[2]);
    expect(guarantee).toEqual(s.inverse().add(1));
    expect(ratioOf("ssnc", jobs, atSpeeds([s, 1])).toNumber()).toBeCloseTo(guarantee.toNumber(), 4);
  });
});

describe("ssnc does not extend", () => {
  test("on three machines, the fastest gains work by slowing down", () => {
    expect(worksOn("ssnc-multi", [8, 7, 3, 3, 1], atSpeeds([4, 2, 1]))).toBe("8 7 7");
    expect(worksOn("ssnc-multi", [8, 7, 3, 3, 1], atSpeeds([2, 2, 1]))).toBe("10 8 4");
  });

  test("that example needs a^3 > a^2 + 1, which is more than the printed a > sqrt(2)", () => {
    const gains = (a) => {
      const jobs = [a.pow(3), a.pow(3).sub(1), a.pow(2).sub(1), a.pow(2).sub(1), 1];
      const workAt = (speed) =>
        allocate({ mechanism: "ssnc-multi", jobs, machines: atSpeeds([speed, a, 1]) }).machines[0]
          .work;
      return workAt(a).gt(workAt(a.pow(2)));
    };
    expect(exact(["1.42", "1.46", "1.47", "1.7"]).map(gains)).toEqual([false, false, true, true]);
  });

  test("nor does it help to round the speeds, which are powers of 2 already", () => {
    expect(worksOn("ssnc-rounded-speeds", [8, 7, 3, 3, 1], atSpeeds([4, 2, 1]))).toBe("8 7 7");
    expect(worksOn("ssnc-rounded-speeds", [8, 7, 3, 3, 1], atSpeeds([2, 2, 1]))).toBe("10 8 4");
  });

  test("with sizes rounded to powers of 2, the slower of two gains work by slowing down", () => {
    const jobs = [2.5, 2, 2, 1];
    expect(worksOn("ssnc-rounded-sizes", jobs, atSpeeds([2.5, 2.5]))).toBe("5 2.5");
    expect(worksOn("ssnc-rounded-sizes", jobs, atSpeeds([2.5, 1]))).toBe("4.5 3");
  });
});
