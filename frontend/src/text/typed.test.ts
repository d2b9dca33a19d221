import { afterEach, expect, test } from "vitest";
import { speak } from ".";
import { distance } from "./format";
import { parseList, parseNumber, typeList } from "./typed";

afterEach(() => speak("en", false));

test("numbers are read the local way, and doubtful ones are refused", () => {
  expect(["1,200.5", "0.5", ".5", "1,2", "0,500", "1e3", ""].map(parseNumber)).toEqual([
    1200.5,
    0.5,
    0.5,
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
  speak("pt-BR", false);
  expect(["1.200,5", "0,5", "1.200", "1.2", "0.500"].map(parseNumber)).toEqual([1200.5, 0.5, 1200, NaN, NaN]);
  expect(parseList("0,5; 1,5")).toEqual([0.5, 1.5]);
  expect(distance(1530, { distance_unit: "m" })).toBe("1,53\u00a0km");
});

test("lists and ranges", () => {
  expect(parseList("5,10,20", true)).toEqual([5, 10, 20]);
  expect(parseList("2 - 4, 4, 10:20:5", true)).toEqual([2, 3, 4, 10, 15, 20]);
  expect(parseList("0.1:0.3:0.1")).toEqual([0.1, 0.2, 0.3]);
  expect(parseList("400, 1,200")).toEqual([400, 1200]);
  for (const wrong of ["2.5", "5-2", "1:5:0", "-3", "1-9999", "ten"])
    expect(parseList(wrong, true)).toBeNull();
  for (const typed of ["2-20", "5:50:5", "5; 10; 20", "7", ""])
    expect(typeList(parseList(typed) ?? [0])).toBe(typed);
});

test("miles give way to feet", () => {
  speak("en", true);
  expect([804.672, 30.48].map((d) => distance(d, { distance_unit: "m" }))).toEqual([
    "0.5\u00a0mi",
    "100\u00a0ft",
  ]);
});
