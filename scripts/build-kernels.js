// Compiles the SIMD kernels and embeds the binary in a module, so that users need no compiler.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

let binary;
const { error, stderr } = await asc.main(
  [
    "src/kernels/assembly/index.ts",
    ...["--outFile", "kernels.wasm", "--enable", "simd", "--runtime", "stub", "--use", "abort="],
    ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert", "--importMemory"],
  ],
  { writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw new Error(stderr.toString());
writeFileSync(
  "src/kernels/binary.generated.ts",
  `export const binary: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
