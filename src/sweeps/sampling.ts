import { wedgesOf } from "../certificate/doubles/wedge.js";
import { leafNanoseconds, sampleInCells } from "../evaluation/cells/sample.js";
import { sample, sampleNanoseconds, suitsCells } from "../evaluation/in-doubles.js";
import { type Rigour, SAMPLE, type Samples, scatterSamples } from "../evaluation/sample.js";
import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { pickWide, type WideArray, wideLength } from "../number/wide.js";
import type { Polynomial } from "../polynomial/polynomial.js";

export const sampling = blockKind(
  "sampling",
  (f: Polynomial, { points, rigour }: { points: WideArray; rigour: Rigour }) =>
    (from, to) =>
      sample(f, points.subarray(3 * from, 3 * to), rigour),
);

export const cellSampling: TaskKind<Polynomial, { wedges: WideArray[]; rigour: Rigour }, Samples> =
  {
    name: "cell-sampling",
    prepare:
      (f, { wedges, rigour }) =>
      (index) =>
        sampleInCells(f, wedges[index], rigour),
  };

const WEDGES = 64;
/** Fewer points than this do not repay the making of their cells. */
const FEWEST_FOR_CELLS = 256;

/** Points of like argument share their cells, so each wedge of the plane is an item. */
function* sampleByWedges(f: Polynomial, points: WideArray, rigour: Rigour): Work<Samples> {
  const members = Array.from({ length: WEDGES }, (): number[] => []);
  wedgesOf(WEDGES, points).forEach((wedge, i) => members[wedge].push(i));
  const items = yield* perform({
    kind: cellSampling,
    shared: f,
    input: { wedges: members.map((wedge) => pickWide(points, wedge)), rigour },
    count: WEDGES,
    nanoseconds: wideLength(points) * leafNanoseconds(rigour),
  });
  const samples = new Float64Array(SAMPLE * wideLength(points));
  members.forEach((wedge, w) => scatterSamples(items[w], wedge, samples));
  return samples;
}

/** f and f' at points in order of modulus: in cells where that is quicker, else one by one. */
export function* sampleAll(f: Polynomial, points: WideArray, rigour: Rigour): Work<Samples> {
  const length = wideLength(points);
  if (length >= FEWEST_FOR_CELLS && suitsCells(f)) return yield* sampleByWedges(f, points, rigour);
  const elements = { length, nanoseconds: sampleNanoseconds(f, rigour), together: 32 };
  return concatenate(yield* performInBlocks(sampling, f, { points, rigour }, elements));
}
