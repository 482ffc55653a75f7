import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import { solveReport } from "../../src/plot/index.js";

test("the report on a ratio draws and lists its poles", () =>
  expect(solveReport(roots("(x - 1)/(x + 2.5)"))).toMatch(
    /zeros: 1.*poles: 1.*<h2>Poles<\/h2>.*<td>-2.5<\/td>/s,
  ));
