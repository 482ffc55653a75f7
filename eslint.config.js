import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCircles } from "./scripts/no-import-circles.js";

/** A folder may import from itself and from those before it. */
const layers = [
  "src/number",
  "src/polynomial",
  "src/input",
  "src/kernels",
  "src/evaluation",
  "src/execution",
  "src/modular",
  "src/result",
  "src/formula",
  "src/programs",
  "src/certificate",
  "src/schemes",
  "src/sweeps",
  "src/solver",
  "src/algebra",
  "src/scan",
  "src/systems",
  "src/nonlinear",
  "src/models",
  "src/compare",
  "src/plot",
  "workers",
  "queue",
  "cli",
  "web",
];

const oneWayImports = layers.map((layer, index) => {
  const later = layers.slice(index + 1).map((folder) => folder.replace("src/", ""));
  const patterns = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(src/)?(${later.join("|")})/`,
      message: `Imports run one way, and that folder comes after ${layer}.`,
    });
  }
  if (layer.startsWith("src/") || layer === "web") {
    patterns.push({ regex: "^node:", message: "This runs in a browser." });
  }
  return {
    files: [`${layer}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["dist", "web/dist", ".cache", "**/*.generated.ts"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["{src,workers,queue,cli,web}/**/*.ts"],
    ignores: ["src/kernels/assembly/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "local/no-import-circles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": "error",
      "no-eval": "error",
    },
  },
  { files: ["src/**/*.ts"], rules: { "no-restricted-globals": ["error", "process", "Buffer"] } },
  ...oneWayImports,
);
