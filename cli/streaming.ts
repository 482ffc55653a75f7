// Output that is too long to hold in memory.
import { printPatiently } from "./stdout.js";

/** Stands for the elements of a list. No JSON that is printed holds it by chance. */
const MARK = `elements ${Math.random()}`;

/**
 * Writes what `textOf` would give for a whole list, from some of its elements at
 * a time. `textOf` is asked again at the end, so what follows the list may depend on it.
 */
export async function writeJsonList(
  textOf: (list: string[]) => string,
  chunks: AsyncIterable<readonly unknown[]>,
): Promise<void> {
  const cut = (): string[] => textOf([MARK, MARK]).split(JSON.stringify(MARK));
  const [opening, between] = cut();
  let isFirst = true;
  for await (const chunk of chunks) {
    const elements = chunk.map((element) => JSON.stringify(element)).join(between);
    await printPatiently((isFirst ? opening : between) + elements);
    isFirst = false;
  }
  await printPatiently(isFirst ? textOf([]) : cut()[2]);
}
