export { compensatedHorner, horner } from "./horner";
export { quadraticRemainder } from "./limbs";
export { reciprocalSum, secularSums } from "./sums";
export { addOrder, hornerStep, transform } from "./transform";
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
