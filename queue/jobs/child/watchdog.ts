// A thread of each job process, which stays awake however long the solver holds the main one. It
// tells the worker the memory and time in use, and ends the process if the worker is dead or frozen.
import { Socket } from "node:net";
import { SILENCE_MILLISECONDS, WATCHDOG_PIPE } from "./messages.js";

const end = (): void => void process.kill(process.pid, "SIGKILL");
const pipe = new Socket({ fd: WATCHDOG_PIPE });
const silence = setTimeout(end, SILENCE_MILLISECONDS);

pipe.on("error", end).on("close", end);
pipe.on("data", () => {
  silence.refresh();
  const { user, system } = process.cpuUsage();
  pipe.write(`${process.memoryUsage.rss()} ${user + system}\n`);
});
