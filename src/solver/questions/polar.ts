import { bigBalls } from "../../number/balls/arithmetic.js";
import { numerals } from "../../number/decimal-text.js";
import { LOG2_10 } from "../../number/magnitude.js";
import type { RootDocument, SolutionDocument } from "../../result/document.js";
import { centreOf } from "./edge.js";

/** Of each centre, to two more digits than were asked for. The angle is in radians, above -π and up to π. */
function inPolar(roots: readonly RootDocument[], digits: number): RootDocument[] {
  const { exact, call, neg, pi, add, sub } = bigBalls(64 + Math.ceil(digits * LOG2_10));
  return roots.map((root) => {
    if (root.modulus !== undefined) return root;
    const z = exact(centreOf(root));
    const isLeft = root.re.startsWith("-");
    // From the right half-plane, which the cut of the logarithm does not come near.
    const turned =
      root.im === "0" ? exact(centreOf({ ...root, re: "0" })) : call("log", isLeft ? neg(z) : z);
    const acute = { ...turned, centre: turned.centre.imaginaryPart() };
    const angle = !isLeft ? acute : root.im.startsWith("-") ? sub(acute, pi()) : add(acute, pi());
    const [modulus, radians] = [call("abs", z), angle].map(
      ({ centre }) => numerals(centre, digits + 2).re,
    );
    return { ...root, modulus, angle: radians };
  });
}

/** The same result, with a `modulus` and an `angle` for each root and pole. */
export function withPolar(solution: SolutionDocument): SolutionDocument {
  const both = <Lists extends Pick<SolutionDocument, "roots" | "poles">>(lists: Lists): Lists => ({
    ...lists,
    roots: inPolar(lists.roots, solution.digits),
    ...(lists.poles && { poles: inPolar(lists.poles, solution.digits) }),
  });
  return { ...both(solution), ...(solution.points && { points: solution.points.map(both) }) };
}
