// The picture of the roots, moved by a mouse, fingers or keys.
import type { RootDocument, SolutionDocument } from "../src/result/document.js";
import { draw, type Mark, type View } from "./drawing.js";

const KEY_PIXELS = 40;
export const ZOOM_STEP: number = 1.5;

function marksOf(roots: readonly RootDocument[], isPole: boolean): Mark[] {
  return roots
    .map(({ re, im, multiplicity }) => ({ re: Number(re), im: Number(im), multiplicity, isPole }))
    .filter(({ re, im }) => Math.abs(re) + Math.abs(im) < 1e300);
}

export class Plane {
  private marks: readonly Mark[] = [];
  private view: View = { re: 0, im: 0, scale: 100 };
  private frame: number = 0;
  private readonly pointers = new Map<number, { x: number; y: number }>();

  constructor(private readonly canvas: HTMLCanvasElement) {
    canvas.onpointerdown = ({ pointerId, offsetX: x, offsetY: y }) => {
      canvas.setPointerCapture(pointerId);
      this.pointers.set(pointerId, { x, y });
    };
    canvas.onpointermove = (event) => this.drag(event);
    canvas.onpointerup = canvas.onpointercancel = ({ pointerId }) =>
      this.pointers.delete(pointerId);
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), event.offsetX, event.offsetY);
    };
    canvas.onkeydown = (event) => this.press(event);
    new ResizeObserver(() => this.look(this.view)).observe(canvas);
  }

  show({ roots, poles = [] }: SolutionDocument): void {
    this.marks = marksOf(roots, false).concat(marksOf(poles, true));
    this.fit();
  }

  /** Takes in every root, and the unit circle unless that would shrink them to a speck. */
  fit(): void {
    const reach = this.marks.reduce(
      (most, { re, im }) => Math.max(most, Math.abs(re), Math.abs(im)),
      0,
    );
    const pixels = Math.min(this.canvas.clientWidth, this.canvas.clientHeight);
    this.look({
      re: 0,
      im: 0,
      scale: (0.44 * pixels) / (reach > 1e-300 && reach < 0.1 ? reach : Math.max(1, reach)),
    });
  }

  /** The point under these pixels stays where it is. */
  zoom(
    factor: number,
    x: number = this.canvas.clientWidth / 2,
    y: number = this.canvas.clientHeight / 2,
  ): void {
    const { re, im, scale } = this.view;
    // Beyond this, doubles cannot tell one pixel from the next.
    if (factor > 1 ? scale * (Math.abs(re) + Math.abs(im) + 1e-290) > 1e14 : scale < 1e-300) return;
    const shift = (1 - 1 / factor) / scale;
    this.look({
      re: re + (x - this.canvas.clientWidth / 2) * shift,
      im: im - (y - this.canvas.clientHeight / 2) * shift,
      scale: scale * factor,
    });
  }

  private pan(right: number, down: number): void {
    const { re, im, scale } = this.view;
    this.look({ re: re - right / scale, im: im + down / scale, scale });
  }

  private drag({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const before = this.pointers.get(pointerId);
    if (!before) return;
    this.pointers.set(pointerId, { x, y });
    const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
    if (!other) return this.pan(x - before.x, y - before.y);
    const [was, is] = [before, { x, y }].map(
      (at) => 1 + Math.hypot(at.x - other.x, at.y - other.y),
    );
    this.zoom(is / was, other.x, other.y);
  }

  private press(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.pan(KEY_PIXELS, 0),
      ArrowRight: () => this.pan(-KEY_PIXELS, 0),
      ArrowUp: () => this.pan(0, KEY_PIXELS),
      ArrowDown: () => this.pan(0, -KEY_PIXELS),
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      "0": () => this.fit(),
    };
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  private look(view: View): void {
    this.view = view;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => draw(this.canvas, this.marks, this.view));
  }
}
