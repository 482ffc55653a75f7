export { fixedButterflies, fixedMultiplyAdd, fixedScale, fixedSumAndDifference } from "./fixed";
export { sumField } from "./field";
export { buildTree } from "./tree";
export { compensatedHorner, horner } from "./horner";
export { quadraticRemainder } from "./limbs";
export { encloseProgram, runProgram } from "./programs";
export { resample } from "./resample";
export { differenceProduct, reciprocalSum, secularSums } from "./sums";
export { change, combine, dot } from "./vectors";
export {
  addSchoolProduct,
  addValueProducts,
  doubleTwiddles,
  euclid,
  fromValues,
  schoolDivide,
  toValues,
} from "./residues";
export { centreResidues, clearColumns, findPivot, pivotOn } from "./rows";
