// A long list of roots as text, in parts. The owners of a solve's sectors write the parts, and the
// command passes them on as they are. They are read back only for a caller who asks for `roots`.
import type { RootDocument } from "./document.js";

/** UTF-8 lines of JSON, one a root, with commas between them. No part is empty. */
export type Listing = readonly Uint8Array[];

export function linesOf(roots: readonly RootDocument[]): string {
  // Numerals hold nothing that needs escaping.
  return roots
    .map(
      ({ re, im, multiplicity, radius, real }) =>
        `    {"re":"${re}","im":"${im}","multiplicity":${multiplicity},"radius":"${radius}","real":${real}}`,
    )
    .join(",\n");
}

export function rootsIn(lines: string): RootDocument[] {
  return JSON.parse(`[${lines}]`) as RootDocument[];
}

interface HasRoots {
  readonly roots: readonly RootDocument[];
}

const listings = new WeakMap<object, Listing>();

/** Makes a listing the `roots` of an object. */
export function withListing<Holder extends HasRoots>(holder: Holder, listing: Listing): Holder {
  let roots: readonly RootDocument[] | undefined;
  listings.set(holder, listing);
  return Object.defineProperty(holder, "roots", {
    get: () => (roots ??= listing.flatMap((part) => rootsIn(new TextDecoder().decode(part)))),
  });
}

export function listingOf(holder: object): Listing | undefined {
  return listings.get(holder);
}

/** Gives an object the roots of another, and leaves a listing unread. */
export function withRootsOf<Holder extends HasRoots>(holder: Holder, source: HasRoots): Holder {
  const listing = listingOf(source);
  return listing ? withListing(holder, listing) : Object.assign(holder, { roots: source.roots });
}
