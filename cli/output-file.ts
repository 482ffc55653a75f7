// The files that a command writes. One that exists is replaced only by a whole new one.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { quoted } from "../src/input/place.js";
import { tell } from "./exit.js";
import { withFile } from "./files.js";
import { isInterrupted } from "./interrupt.js";

export interface OutputFile {
  write(content: string | Uint8Array): void;
  /** False if the old file stays, because the command was interrupted. */
  finish(): boolean;
}

/** Fails now, and not after a long solve. */
export function checkWritable(path: string): void {
  withFile("write", path, () => {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    fs.accessSync(status ? path : dirname(path), fs.constants.W_OK);
    if (status?.isDirectory()) throw new Error("it is a folder");
  });
}

/** A name such as /dev/stdout may lead to a file, but stands for a stream. */
function existingFile(path: string): string | undefined {
  const isFile = fs.statSync(path, { throwIfNoEntry: false })?.isFile();
  return isFile && !/^\/(dev\/(std|fd\/)|proc\/)/.test(path) ? fs.realpathSync(path) : undefined;
}

/** Beside the old file, if its folder allows. It is removed when the command ends. */
function openDraft(old: string): { draft: string; file: number } {
  const openIn = (folder: string): { draft: string; file: number } => {
    const draft = join(folder, `${basename(old).slice(0, 60)}.${Date.now()}.${process.pid}.part`);
    const file = fs.openSync(draft, "wx", 0o600);
    process.once("exit", () => fs.rmSync(draft, { force: true }));
    return { draft, file };
  };
  try {
    return openIn(dirname(old));
  } catch {
    return openIn(tmpdir());
  }
}

function replace(old: string, draft: string): void {
  fs.chmodSync(draft, fs.statSync(old).mode);
  try {
    fs.renameSync(draft, old);
  } catch {
    // The file is a mount of its own, or its folder is closed.
    fs.copyFileSync(draft, old);
  }
}

/** A new file grows under its own name, so that it can be watched. */
export function openOutput(path: string): OutputFile {
  const writing = <Result>(operation: () => Result): Result => withFile("write", path, operation);
  checkWritable(path);
  const old = writing(() => existingFile(path));
  const { draft, file } = writing(() =>
    old === undefined ? { draft: path, file: fs.openSync(path, "w") } : openDraft(old),
  );
  return {
    write: (content) => writing(() => fs.writeFileSync(file, content)),
    finish() {
      writing(() => fs.closeSync(file));
      if (old === undefined) return true;
      if (isInterrupted())
        tell(`${quoted(path)} is left as it was, since the command was interrupted`);
      else writing(() => replace(old, draft));
      return !isInterrupted();
    },
  };
}

export function saveOutput(path: string, content: string | Uint8Array): boolean {
  const output = openOutput(path);
  output.write(content);
  return output.finish();
}
