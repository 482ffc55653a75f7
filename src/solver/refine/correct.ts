import type { Work } from "../../execution/task.js";
import { largest } from "../../number/order.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { accurateCorrections, bitsFor, quickCorrections } from "../../sweeps/corrections.js";
import { type Candidate, requestFor } from "./candidate.js";

/** Computes the corrections that the candidates want, and returns the highest precision used. */
export function* correct(f: Polynomial, candidates: readonly Candidate[]): Work<number> {
  const quick = candidates.filter(({ next }) => next === "double-double");
  if (quick.length > 0) {
    const found = yield* quickCorrections(
      f,
      quick.map(({ x }) => x),
    );
    quick.forEach((candidate, i) => Object.assign(candidate, found[i]));
  }
  const slow = candidates.filter(({ next }) => next === "multiprecision");
  if (slow.length === 0) return 106;
  const requests = slow.map((candidate) => requestFor(candidate, degreeOf(f)));
  const found = yield* accurateCorrections(f, requests);
  slow.forEach((candidate, i) => Object.assign(candidate, found[i]));
  return largest(requests.map(bitsFor));
}
