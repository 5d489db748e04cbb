import { expect, test } from "vitest";
import { chrF } from "../bench/chrf.js";

test("the benchmark's chrF is sacreBLEU's", () => {
  const pairs = [
    ["Der Hund bellt laut.", "Ein Hund bellte."],
    ["Ja", "Nein"],
  ];
  expect(chrF(pairs)).toBeCloseTo(49.466365, 5);
});
