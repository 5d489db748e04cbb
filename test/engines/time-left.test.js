import { expect, test, vi } from "vitest";
import { createTimeLeft } from "../../src/commands/time-left.ts";

test("the time left goes by the pace after the first batch", () => {
  const clock = vi.spyOn(performance, "now");
  const timeLeft = createTimeLeft();
  const at = (seconds, done) => (clock.mockReturnValue(seconds * 1000), timeLeft(done, 1000));
  expect([at(90, 1), at(90.1, 100), at(150, 200), at(600, 990), at(610, 1000)]).toEqual([
    ...["", ""],
    ...[", about 8 minutes left", ", under a minute left", ""],
  ]);
});
