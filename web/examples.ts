/** By the name on its button. */
export const EXAMPLES: Record<string, string> = {
  "A quintic": "x^5 - x - 1",
  "Multiple roots": "(x - 1)^3 (x^2 + x + 1)^2 (x + 2)",
  "Two very close roots": "x^18 - (100x - 1)^2",
  "A filter's zeros and poles": "(z^2 + 1.8z + 1)(z + 1) / ((z^2 - 0.9z + 0.6)(z - 0.5))",
  "Mandelbrot, degree 1023": "p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(10)",
  "Degree 20,000": "x^20000 - 3x^7001 + x - 1",
};
