import { describe, expect, test } from "vitest";
import { diagnosticRecords } from "../../diagnostics/render.ts";
import { decodeSource } from "./decode.ts";

const text = "<p>café 😀</p>\n<p>서울</p>\n";
const utf16 = (content: string) => Buffer.from(content, "utf16le");

describe("decodeSource", () => {
  test.each(
    Object.entries({
      "UTF-8": Buffer.from(text),
      "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
      CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
      CR: Buffer.from(text.replaceAll("\n", "\r")),
      "UTF-16 LE": utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
      "UTF-16 BE": utf16(`\ufeff${text}`).swap16(),
      "UTF-16 LE with no mark": utf16(text),
      "UTF-16 BE with no mark": utf16(text).swap16(),
    }),
  )("reads %s", (_, bytes) => {
    expect(decodeSource("/a.lspa", bytes)).toEqual({ path: "/a.lspa", text });
  });

  const problemOf = (bytes: Buffer) => {
    const result = decodeSource("/a.lspa", bytes);
    return "text" in result ? undefined : diagnosticRecords([result], "/")[0];
  };

  test("names a legacy code page, at its first byte", () => {
    expect(problemOf(Buffer.from("<p>\r\n  café</p>", "latin1"))).toMatchObject({
      code: "file_encoding",
      line: 2,
      column: 6,
      message: expect.stringMatching(/0xE9.*code page/),
    });
  });

  test.each(["naïve", "naï"])("finds the byte in %s, which is also a replacement character's first", (word) => {
    expect(problemOf(Buffer.from(word, "latin1"))).toMatchObject({
      column: 3,
      message: expect.stringContaining("0xEF"),
    });
  });

  test("refuses what is not text", () => {
    expect(problemOf(Buffer.from([0xff, 0xfe, 0, 0, 0x41, 0, 0, 0]))?.message).toContain("UTF-32");
    expect(problemOf(utf16("\ufeffabc").subarray(0, 7))?.message).toContain("middle of a character");
    expect(problemOf(Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"))?.message).toContain("binary");
  });
});
