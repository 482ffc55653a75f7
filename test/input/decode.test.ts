import { expect, test } from "vitest";
import { decodeText } from "../../src/input/decode.js";

const TEXT = "2x³ – 4.5·x\u00a0+ 1.25";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16", utf16(`\uFEFF${TEXT}`)],
  ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 without a mark", utf16(TEXT)],
  ["big-endian UTF-16 without a mark", utf16(TEXT).swap16()],
  ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96"), "latin1")],
])("decodes %s", (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test("says what to do with a workbook, and with other bytes", () => {
  expect(() => decodeText(Buffer.from("PK\x03\x04\x14\0\0\0abcdefgh"))).toThrow(/save it as CSV/);
  expect(() => decodeText(Buffer.from("1\0\0\0,\0\0\0"))).toThrow(/not text/);
});
