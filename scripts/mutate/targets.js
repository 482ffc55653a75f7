// The code that a proof rests on. Each entry gives a file, the tests that must notice a change in it,
// and perhaps `only`: the functions and constants that hold its bounds. Add every new proof here.
const BOUNDS = ["test/evaluation/stated-bounds.test.ts", "test/evaluation/bounds.test.ts"];
const BALLS = ["test/number/balls/arithmetic.test.ts"];
const PROOFS = ["test/nonlinear/bounds.test.ts"];
const TERMWISE = ["test/polynomial/termwise.test.ts"];
const CELLS = ["test/evaluation/cells.test.ts"];
const GRID = ["test/evaluation/grid.test.ts"];

const PROGRAMS = ["test/programs/bounds.test.ts"];
const INTERPRETER = ["test/programs/in-doubles.test.ts"];
const SLABS = ["test/solver/programs/slabs.test.ts"];

export const targets = [
  {
    file: "src/programs/clenshaw.ts",
    tests: PROGRAMS,
    only: ["STEP_ERROR", "memberBounds", "seriesOnBall"],
  },
  { file: "src/programs/ends.ts", tests: PROGRAMS, only: ["degreeOfInexactPart"] },
  {
    file: "src/solver/programs/substitution.ts",
    tests: ["test/solver/programs/certificates.test.ts"],
    only: ["provenFrom"],
  },
  {
    file: "src/solver/programs/prove.ts",
    tests: ["test/solver/programs/certificates.test.ts", ...SLABS],
    only: ["isComplete", "roomsOf", "rootOf"],
  },
  { file: "src/programs/compiled.ts", tests: INTERPRETER, only: ["pairOf"] },
  { file: "src/programs/in-double-doubles.ts", tests: INTERPRETER, only: ["provenSamples"] },
  { file: "src/solver/programs/slabs.ts", tests: SLABS, only: ["gapsInSlab", "judging"] },
  { file: "src/solver/programs/in-doubles.ts", tests: SLABS, only: ["roots", "fenceOf", "cutsOf"] },
  { file: "src/certificate/inclusion.ts", tests: ["test/certificate/inclusion.test.ts"] },
  {
    file: "src/certificate/doubles/inclusion.ts",
    tests: ["test/certificate/doubles/inclusion.test.ts"],
  },
  { file: "src/certificate/doubles/wedge.ts", tests: ["test/certificate/doubles/wedge.test.ts"] },
  {
    file: "src/certificate/neighbours.ts",
    tests: ["test/certificate/neighbours.test.ts"],
    only: ["BLUR", "lineOf", "scanOutwards", "searchAllPairs", "searchNeighbours", "gapsOf"],
  },
  {
    file: "src/certificate/print.ts",
    tests: ["test/certificate/print.test.ts"],
    only: ["lastPlace", "printedRadius", "printProven", "exactRootNear"],
  },
  {
    file: "src/certificate/doubles/print.ts",
    tests: ["test/certificate/print.test.ts"],
    only: ["toUnits", "printFromDoubles"],
  },
  { file: "src/number/ball.ts", tests: ["test/number/ball-quotient.test.ts", ...BALLS] },
  ...["doubles", "big", "exponential", "elementary"].map((name) => ({
    file: `src/number/balls/${name}.ts`,
    tests: BALLS,
  })),
  {
    file: "src/number/balls/arithmetic.ts",
    tests: BALLS,
    only: ["exactIn", "ballArithmetic"],
  },
  ...["erf", "gamma", "bessel"].map((name) => ({
    file: `src/number/balls/${name}.ts`,
    tests: ["test/number/balls/special.test.ts"],
  })),
  ...["ends", "ranges"].map((name) => ({
    file: `src/number/balls/${name}.ts`,
    tests: ["test/number/balls/ranges.test.ts"],
  })),
  {
    file: "src/nonlinear/proof/taylor.ts",
    tests: PROOFS,
    only: ["lowerBound", "reachOf", "leadingOver"],
  },
  { file: "src/nonlinear/proof/germ.ts", tests: PROOFS, only: ["germs"] },
  { file: "src/nonlinear/proof/modulus.ts", tests: PROOFS },
  ...["krawczyk", "propagation"].map((name) => ({
    file: `src/systems/box/${name}.ts`,
    tests: ["test/systems/box-steps.test.ts"],
  })),
  { file: "src/evaluation/newton.ts", tests: BOUNDS, only: ["writeStep", "stepFromSample"] },
  { file: "src/evaluation/dense.ts", tests: BOUNDS, only: ["readSamples"] },
  { file: "src/evaluation/sparse.ts", tests: BOUNDS, only: ["sampleSparse"] },
  { file: "src/evaluation/cells/sample.ts", tests: BOUNDS, only: ["errorSharesOf"] },
  { file: "src/evaluation/cells/halve.ts", tests: CELLS, only: ["TAPS", "LOSS", "weightOf"] },
  { file: "src/evaluation/cells/local.ts", tests: CELLS, only: ["trimmed", "edgesOf"] },
  { file: "src/evaluation/limbs.ts", tests: BOUNDS, only: ["unitsLost", "units"] },
  { file: "src/evaluation/limbs.ts", tests: TERMWISE, only: ["coefficientBits"] },
  {
    file: "src/polynomial/coefficients.ts",
    tests: TERMWISE,
    only: ["bitsToRoundAt", "rounded", "precisionFor"],
  },
  { file: "src/evaluation/grid/fixed-point.ts", tests: GRID, only: ["LARGEST", "unitOf"] },
  {
    file: "src/evaluation/grid/shape.ts",
    tests: GRID,
    only: [
      "MOST_OFFSET",
      "MARGIN",
      "alphaOf",
      "frequencyOf",
      "offsetBound",
      "growthsOf",
      "errorsOf",
    ],
  },
  { file: "src/evaluation/grid/values.ts", tests: GRID, only: ["constantBits", "scaleOf"] },
  {
    file: "src/evaluation/grid/corrections.ts",
    tests: GRID,
    only: ["logarithmTerms", "exponentialTerms", "sumsAt", "place"],
  },
  { file: "src/evaluation/big-floats.ts", tests: BOUNDS, only: ["workingBits", "apart"] },
];
