import { describe, expect, it } from "@effect/vitest"
import { Result } from "effect"
import { parseList, parseUrl, withoutRepeats } from "../../download-manager/sources.ts"

const hex = "ab".repeat(32)
const list = `# Files\nhttp://host.test/a.zip\nhttp://host.test/é.zip?x=1 sha256:${hex}\n`
const expected = ["http://host.test/a.zip", `http://host.test/%C3%A9.zip?x=1 sha256:${hex}`]

/** The sources of a list as lines, or the message that refuses it. */
const read = (content: string | Uint8Array) =>
  Result.match(Result.flatMap(parseList(Buffer.from(content)), withoutRepeats), {
    onSuccess: (sources) => sources.map(({ checksum, url }) => (checksum ? `${url.href} ${checksum}` : url.href)),
    onFailure: (error) => error.message
  })

describe("a list file", () => {
  it.each<[string, string | Uint8Array]>([
    ["as plain text", list],
    ["with a byte order mark", `\uFEFF${list}`],
    ["with CRLF", list.replaceAll("\n", "\r\n")],
    ["with CR", list.replaceAll("\n", "\r")],
    ["without a last newline", list.trimEnd()],
    ["with blank lines and stray spaces", list.replaceAll("\n", " \u00A0\n\n \t\n\t")],
    ["with a tab before a checksum", list.replace(" sha", "\tsha")],
    ["with a checksum in capitals", list.replace(`sha256:${hex}`, (text) => text.toUpperCase())],
    [
      "with a checksum in the SRI form",
      list.replace(`sha256:${hex}`, `sha256-${Buffer.from(hex, "hex").toString("base64")}`)
    ],
    ["with comments after the URLs", list.replaceAll("\n", "  # note\n")],
    ["with a fragment, which is no comment", list.replace("x=1", "x=1#part")],
    ["with quotes around the URLs", list.replace(/http\S+/g, '"$&"')],
    ["with repeated URLs", `${list}${list}http://host.test/é.zip?x=1`],
    ["in UTF-16LE", Buffer.from(`\uFEFF${list}`, "utf16le")],
    ["in UTF-16BE", Buffer.from(`\uFEFF${list}`, "utf16le").swap16()],
    ["with a comment in Latin-1", Buffer.concat([Buffer.from("# café\n", "latin1"), Buffer.from(list)])]
  ])("is read %s", (_, content) => {
    expect(read(content)).toEqual(expected)
  })

  it.each<[string, string | Uint8Array, string]>([
    ["a URL without a scheme", "\r\n\r\nhost.test/a", 'Line 3 of the list: "host.test/a" is not an http://'],
    ["another scheme", "file:///a", '"file:///a" is not an http://'],
    ["a space in a URL", "http://host.test/my file.zip", '"file.zip" follows the URL'],
    ["a separator after a URL", "http://host.test/a;", "looks like a row of a table"],
    ["a comma before a checksum", `http://host.test/a?x=1,sha256:${hex}`, "looks like a row of a table"],
    ["a short checksum", "http://host.test/a sha256:abc", '"sha256:abc" follows the URL'],
    ["hex where base64 belongs", `http://host.test/a sha256-${hex}`, "follows the URL"],
    ["a comma before an SRI checksum", `http://host.test/a,sha512-${"A".repeat(86)}==`, "looks like a row of a table"],
    ["a URL in Latin-1", Buffer.from("http://host.test/é", "latin1"), "save the list as UTF-8"],
    ["a zero-width space", "http://host.test/a.zip\u200B", "has the invisible character U+200B"],
    ["a direction mark", "http://host.test/\u200Ea.zip", "has the invisible character U+200E"],
    ["two checksums for a URL", list + list.replace(hex, "0".repeat(64)), "two different checksums"],
    ["control characters, which it does not print", "\x1b[2J", '"?[2J" is not'],
    ["no URLs", "# nothing\n", "The list has no URLs"]
  ])("is refused for %s", (_, content, message) => {
    expect(read(content)).toEqual(expect.stringContaining(message))
  })
})

it("an argument with a URL on each of two lines is refused, not joined", () => {
  expect(parseUrl("http://host.test/a\nhttp://host.test/b")).toMatchObject({
    failure: { message: expect.stringContaining("U+000A") }
  })
})
