import { expect, test } from "vitest";
import { jsonOf } from "../support/command.js";

test("prints exact roots with their multiplicities", async () => {
  const { status, roots } = await jsonOf(["solve", "x^3 - 3x + 2"]);
  expect(status).toBe("certified");
  expect(roots).toEqual([
    { re: "-2", im: "0", multiplicity: 1, radius: "0", real: true },
    { re: "1", im: "0", multiplicity: 2, radius: "0", real: true },
  ]);
});
