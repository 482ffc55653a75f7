import { expect, test } from "vitest";
import { Placement } from "../../src/execution/placement.js";

/** Takes steps of 12 sectors, and gives each one's owner, in capitals if the state had to be sent. */
function stepper() {
  const placement = new Placement<string>(12, "set");
  const set = { count: 12, stateOf: (sector: number) => `state ${sector}` };
  let version = 0;
  const step = (threads: string) => {
    const errands = Array.from({ length: 12 }, (_, sector) => ({ sector, version, order: null }));
    version++;
    const letters: string[] = [];
    for (const [thread, dispatches] of placement.dispatch(
      { set, input: null, errands },
      [...errands.keys()],
      [...threads],
    ))
      for (const { sector, state } of dispatches)
        letters[sector] = state ? thread.toUpperCase() : thread;
    return letters.join("");
  };
  return { placement, step };
}

test("sectors stay with their owners, and only the fewest move when threads come and go", () => {
  const { placement, step } = stepper();
  expect(step("abc")).toBe("AAAABBBBCCCC");
  expect(step("abc")).toBe("aaaabbbbcccc");
  expect(step("abcd")).toBe("aaaDbbbDcccD");
  expect(step("acd")).toBe("aaadACDdcccd");
  placement.forget(1);
  expect(step("acd")).toBe("aAadacddcccd");
});
