import { expect, onTestFinished, test, vi } from "vitest";
import { Recent } from "../../workers/recent.js";

test("lets go of the least recently used value, and of those unused for half a minute", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const [cache, made] = [new Recent<number>(2), [] as string[]];
  const use = (keys: string) => [...keys].forEach((key) => cache.get(key, () => made.push(key)));
  use("abacab");
  expect(made.join("")).toBe("abcb");
  vi.advanceTimersByTime(29_000);
  use("ba");
  vi.advanceTimersByTime(31_000);
  use("ab");
  expect(made.join("")).toBe("abcbb");
});
