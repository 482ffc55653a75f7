// Finds the programs that tests need. One that is not on PATH is unpacked from the distribution's
// packages into the project's cache, which needs no root and changes nothing outside that folder.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../.cache/packages", import.meta.url));

function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => fs.statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** Downloads packages, with whatever they need that the system lacks, and unpacks them in `root`. */
function unpack(packages, root) {
  fs.mkdirSync(CACHE, { recursive: true });
  const scratch = fs.mkdtempSync(`${root}-`);
  const [lists, archives, tree, settings] = ["lists", "archives", "tree", "apt.conf"].map((name) =>
    join(scratch, name),
  );
  const run = (program, ...words) => execFileSync(program, words, { stdio: "pipe" });
  try {
    for (const folder of [lists, archives]) fs.mkdirSync(`${folder}/partial`, { recursive: true });
    // The system's hooks would touch the system's own caches.
    fs.writeFileSync(
      settings,
      `#clear APT::Update::Pre-Invoke;
       #clear APT::Update::Post-Invoke;
       #clear APT::Update::Post-Invoke-Success;
       Dir::State::Lists "${lists}"; Dir::Cache "${scratch}"; Dir::Cache::Archives "${archives}";
       Dir::Log "${scratch}"; Debug::NoLocking "true"; APT::Install-Recommends "false";
       APT::Sandbox::User "${userInfo().username}";\n`,
    );
    run("apt-get", "-c", settings, "update");
    run("apt-get", "-c", settings, "install", "-y", "--download-only", "--reinstall", ...packages);
    for (const name of fs.readdirSync(archives).filter((name) => name.endsWith(".deb")))
      run("dpkg-deb", "--extract", join(archives, name), tree);
    fs.renameSync(tree, root);
  } catch (error) {
    // Another test process may have got there first.
    if (!fs.existsSync(root)) throw error;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function libraryFolders(root) {
  return ["lib", "usr/lib"]
    .map((folder) => join(root, folder))
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => [
      folder,
      ...fs
        .readdirSync(folder)
        .filter((name) => name.includes("-linux-"))
        .map((name) => join(folder, name)),
    ]);
}

/**
 * The `path` of a program, and the `env` to start it in. `packages` are Debian's, `file` is where
 * they put the program, and `install` is the line that installs it on other systems.
 */
export function findProgram({ name, packages, file, install }) {
  const path = onPath(name);
  if (path) return { path, env: process.env };
  const root = join(CACHE, name);
  try {
    if (!fs.existsSync(root)) unpack(packages, root);
    fs.accessSync(join(root, file));
  } catch (cause) {
    const line = onPath("apt-get") ? `sudo apt-get install ${packages.join(" ")}` : install;
    throw new Error(`The tests need ${name}. Install it with: ${line}`, { cause });
  }
  const libraries = [...libraryFolders(root), process.env.LD_LIBRARY_PATH].filter(Boolean);
  return {
    path: join(root, file),
    env: { ...process.env, LD_LIBRARY_PATH: libraries.join(delimiter) },
  };
}
