import { execFileSync } from "node:child_process";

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
  return { hosts, remove };
}
