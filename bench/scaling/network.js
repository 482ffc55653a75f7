import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { temporaryFile } from "../polynomials.js";

const ip = (...words) =>
  execFileSync(
    "ip",
    words.flatMap((word) => word.split(" ")),
  );

/**
 * Hosts on one machine: a network namespace each, joined by a bridge that has a namespace of its
 * own, so that the machine's network is left as it is. It needs root.
 */
export function makeNetwork(count) {
  const hub = `rootsweep-${process.pid}`;
  const made = [];
  const add = (name) => (ip("netns add", name), made.push(name));
  const remove = () => made.splice(0).forEach((name) => ip("netns delete", name));
  process.once("exit", remove);
  add(hub);
  ip("-n", hub, "link add hub up type bridge");
  const hosts = Array.from({ length: count }, (_, k) => {
    const [name, address] = [`${hub}-${k}`, `10.0.0.${k + 1}`];
    add(name);
    ip("-n", hub, `link add port${k} type veth peer name eth0 netns`, name);
    ip("-n", hub, `link set port${k} master hub up`);
    ip("-n", name, `address add ${address}/24 dev eth0`);
    ip("-n", name, "link set eth0 up");
    return { address, launcher: ["ip", "netns", "exec", name] };
  });
  return { hosts, remove, delay: (host, milliseconds) => delay(hub, `port${host}`, milliseconds) };
}

/**
 * Delays each packet on one host's link, both ways. It goes through two taps and VDE's wirefilter (Debian:
 * vde-switch, vde-wirefilter), since not every kernel has netem.
 */
async function delay(hub, port, milliseconds) {
  ip("-n", hub, "link add side up type bridge");
  ip("-n", hub, `link set ${port} master side`);
  for (const [tap, bridge] of [
    ["near", "side"],
    ["far", "hub"],
  ]) {
    ip("-n", hub, `tuntap add dev ${tap} mode tap`);
    ip("-n", hub, `link set ${tap} master ${bridge} up`);
  }
  const start = (...words) => {
    // Both programs end when their input does.
    const child = spawn("ip", ["netns", "exec", hub, ...words], {
      stdio: ["pipe", "ignore", "ignore"],
    });
    process.once("exit", () => child.kill());
    child.unref();
    child.stdin.unref();
    return child;
  };
  const sockets = `${temporaryFile("switch", "")}.d`;
  const near = start("vde_switch", "--hub", "--tap", "near", "--sock", sockets);
  while (!existsSync(`${sockets}/ctl`)) {
    if (near.exitCode !== null) throw new Error("a delay needs vde_switch and wirefilter");
    await sleep(20);
  }
  start("wirefilter", "-v", `${sockets}:tap://far`, "-d", String(milliseconds));
}
