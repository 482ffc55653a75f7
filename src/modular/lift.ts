// Factors over Q(i) from their images modulo primes. Each field is an item of a task.
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { conjugateField, type Field, field, type Image } from "../polynomial/images.js";
import { degreeOf, isReal, numeratorsOf, type Polynomial } from "../polynomial/polynomial.js";
import { gcdNanoseconds } from "./half-gcd.js";
import { reconstruct, remaindering, type Views } from "./reconstruct.js";

/** Monic images of the wanted polynomials in one field. */
export interface Images {
  readonly images: readonly Image[];
  /** The degree of a gcd. It is least in all but finitely many fields, and if it is 0 there is nothing to find. */
  readonly common: number;
}

interface Question<Given> {
  readonly name: string;
  readonly polynomialsOf: (given: Given) => readonly Polynomial[];
  /** Undefined for a field that is of no use. */
  readonly imagesIn: (given: Given, field: Field) => Images | undefined;
  /** The exact check that makes the answer a proof. */
  readonly isRight: (given: Given, candidates: readonly Polynomial[]) => boolean;
}

/** For one prime, the views of each wanted polynomial. */
interface Finding {
  readonly field: Field;
  readonly views: readonly Views[];
}

export interface Lifting<Given> {
  readonly kinds: readonly TaskKind[];
  /** The wanted polynomials, from as many primes as they need; undefined if the gcd is 1. */
  readonly lift: (given: Given) => Work<readonly Polynomial[] | undefined>;
}

function shapeOf({ images }: Images): string {
  return images.map((image) => image.length).join();
}

/** The findings of the primes with the least gcd. Unless `real`, each prime has two items. */
function bestFindings(items: readonly (Images | undefined)[], real: boolean): Finding[] {
  const least = items.reduce((low, item) => Math.min(low, item?.common ?? low), Infinity);
  const shapes = items.map((item) => (item?.common === least ? shapeOf(item) : undefined));
  const latest = shapes.findLast((shape) => shape !== undefined);
  const findings: Finding[] = [];
  for (let k = 0, stride = real ? 1 : 2; k < items.length; k += stride) {
    const [first, second] = items.slice(k, k + stride);
    if (!first || !latest || shapes[k] !== latest || shapes[k + stride - 1] !== latest) continue;
    const views = first.images.map((image, j): Views => [image, second?.images[j]]);
    findings.push({ field: field(k / stride), views });
  }
  return findings;
}

export function lifting<Given>(question: Question<Given>): Lifting<Given> {
  const imaging: TaskKind<Given, { fields: readonly Field[] }, Images | undefined> = {
    name: `${question.name}-images`,
    prepare:
      (given, { fields }) =>
      (index) =>
        question.imagesIn(given, fields[index]),
  };
  const recovering: TaskKind<Given, { findings: readonly Finding[] }, Polynomial[] | undefined> = {
    name: `${question.name}-recovery`,
    prepare:
      (given, { findings }) =>
      () => {
        const primes = remaindering(findings.map((finding) => finding.field));
        const candidates: Polynomial[] = [];
        for (const j of findings[0].views.keys()) {
          const candidate = reconstruct(
            primes,
            findings.map(({ views }) => views[j]),
          );
          if (!candidate) return undefined;
          candidates.push(candidate);
        }
        return question.isRight(given, candidates) ? candidates : undefined;
      },
  };

  function* lift(shared: Given): Work<readonly Polynomial[] | undefined> {
    const polynomials = question.polynomialsOf(shared);
    const real = polynomials.every(isReal);
    const length = Math.max(...polynomials.map(degreeOf)) + 1;
    const fieldOf = (k: number): Field =>
      real ? field(k) : k % 2 === 0 ? field(k / 2) : conjugateField(field(k >> 1));
    let items: (Images | undefined)[] = [];
    for (let count = 1; ; count = Math.ceil(items.length / 2)) {
      const fields = Array.from({ length: count }, (_, k) => fieldOf(items.length + k));
      const nanoseconds = count * gcdNanoseconds(length);
      items = items.concat(
        yield* perform({ kind: imaging, shared, input: { fields }, count, nanoseconds }),
      );
      if (items.some((item) => item?.common === 0)) return undefined;
      const findings = bestFindings(items, real);
      if (findings.length === 0) continue;
      // The check will need these, so any that is too large is refused before more primes are spent.
      polynomials.forEach(numeratorsOf);
      const [found] = yield* perform({
        kind: recovering,
        shared,
        input: { findings },
        count: 1,
        nanoseconds: length * (2000 + 100 * findings.length),
      });
      if (found) return found;
    }
  }
  return { kinds: [imaging, recovering], lift };
}
