import { chromium } from "playwright-core";
import { findProgram } from "./programs.js";

/** Headless Chromium: the one on PATH, or else Debian's, unpacked into the project's cache. */
export function launchBrowser() {
  const { path, env } = findProgram({
    name: "chromium",
    packages: ["chromium", "chromium-common"],
    file: "usr/lib/chromium/chromium",
    install: "brew install chromium",
  });
  // Playwright passes --no-sandbox unless told otherwise, and only root needs it.
  return chromium.launch({
    executablePath: path,
    env,
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
