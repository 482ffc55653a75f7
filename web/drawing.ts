// Draws the complex plane, as it is seen from one place.
import { roundStep } from "../src/plot/round-step.js";

export interface Mark {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
  readonly isPole: boolean;
}

/** The point at the middle of the picture, and the pixels to a unit. */
export interface View {
  readonly re: number;
  readonly im: number;
  readonly scale: number;
}

const [ROOT, POLE] = ["#0072b2", "#d55e00"];
const TICK_PIXELS = 80;

/** The round numbers that fall within so many pixels round a middle. */
function ticksOf(middle: number, pixels: number, scale: number): [value: number, label: string][] {
  const step = roundStep(TICK_PIXELS / scale);
  const first = Math.ceil((middle - pixels / 2 / scale) / step);
  return Array.from({ length: Math.ceil(pixels / scale / step) }, (_, k) => {
    const value = Number(((first + k) * step).toPrecision(14));
    return [value, Math.abs(value) < 1e6 ? String(value) : value.toExponential()];
  });
}

export function draw(canvas: HTMLCanvasElement, marks: readonly Mark[], view: View): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const xOf = (re: number): number => width / 2 + (re - view.re) * view.scale;
  const yOf = (im: number): number => height / 2 - (im - view.im) * view.scale;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";

  const rule = (value: number, ...box: [number, number, number, number]): void => {
    pen.fillStyle = value === 0 ? "#999" : "#eee";
    pen.fillRect(...box);
    pen.fillStyle = "#555";
  };
  for (const [re, label] of ticksOf(view.re, width, view.scale)) {
    rule(re, xOf(re), 0, 1, height);
    pen.fillText(label, xOf(re) + 3, height - 5);
  }
  for (const [im, label] of ticksOf(view.im, height, view.scale)) {
    rule(im, 0, yOf(im), width, 1);
    if (yOf(im) < height - 20) pen.fillText(`${label}i`, 4, yOf(im) - 3);
  }
  pen.strokeStyle = "#aaa";
  pen.beginPath();
  pen.arc(xOf(0), yOf(0), view.scale, 0, 2 * Math.PI);
  pen.stroke();

  const seen = marks.filter(
    ({ re, im }) =>
      Math.abs(xOf(re) / width - 0.5) < 0.55 && Math.abs(yOf(im) / height - 0.5) < 0.55,
  );
  const size = seen.length > 400 ? 1.25 : 3.5;
  pen.lineWidth = 2;
  pen.strokeStyle = POLE;
  for (const { re, im, multiplicity, isPole } of seen) {
    const [x, y] = [xOf(re), yOf(im)];
    pen.fillStyle = isPole ? POLE : ROOT;
    if (multiplicity > 1) pen.fillText(`\u00d7${multiplicity}`, x + 6, y - 6);
    if (isPole) pen.stroke(new Path2D(`M${x - 4} ${y - 4}l8 8m0 -8l-8 8`));
    else if (size < 2) pen.fillRect(x - size, y - size, 2 * size, 2 * size);
    else {
      pen.beginPath();
      pen.arc(x, y, size, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}
