import { expect, test } from "vitest";
import { serverOf, withoutPasswords } from "../../../queue/redis/address.js";

test.each([
  ["redis://h", { kind: "single", endpoints: [{ host: "h", port: 6379 }], db: 0, isTls: false }],
  [
    "rediss://u:p%2F:@w@[::1]:7/3",
    { username: "u", password: "p/:@w", db: 3, isTls: true, endpoints: [{ host: "::1", port: 7 }] },
  ],
  [
    "redis+sentinel://:p@a,b:1/main/2",
    {
      primary: "main",
      db: 2,
      sentinels: { password: "p" },
      endpoints: [{ port: 26379 }, { host: "b", port: 1 }],
    },
  ],
  [
    "rediss+sentinel://:p@a/m?sentinelPassword=q+r",
    { isTls: true, password: "p", sentinels: { password: "q+r" } },
  ],
  [
    "rediss+cluster://a:1,[::1]:2",
    { kind: "cluster", isTls: true, endpoints: [{ host: "a" }, { host: "::1", port: 2 }] },
  ],
])("reads %s", (url, server) => expect(serverOf(url)).toMatchObject(server));

test.each([
  "h:6379",
  "redis://",
  "redis://a,b",
  "redis://h:99999",
  "redis://:s3cret%@h",
  "redis://:s3cret/x@h",
  "redis+sentinel://:s3cret@h",
  "redis+sentinel://h/m?password=s3cret",
  "redis+cluster://h/1",
  "redis+cluster://a,",
])("refuses %s without quoting it", (url) =>
  expect(() => serverOf(url)).toThrow(/^(?![^]*s3cret)the Redis URL must/),
);

test("hides the password of a URL, however it was mistyped, and nothing else", () => {
  for (const text of [
    "--reddis=redis://:s3cret@h",
    "redis:/u:s3cret/@s3cret@h",
    "reddis://s3cret@h",
    ":s3cret@h:6379",
    "redis+sentinel://h/m?sentinelPassword=s3cret@s3cret",
  ])
    expect(withoutPasswords(text)).not.toMatch(/s3cret/);
  for (const text of ["redis://h:1", "C:\\me@work\\a.pol", "a=0:1:5"])
    expect(withoutPasswords(text)).toBe(text);
});
