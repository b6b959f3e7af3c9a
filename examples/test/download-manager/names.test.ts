import { describe, expect, it } from "@effect/vitest"
import { makeNumberer, nameOf, offeredName } from "../../download-manager/names.ts"

describe("the file name of a URL", () => {
  it.each([
    ["/files/a.tar.gz?token=1", "a.tar.gz"],
    ["/caf%C3%A9%20menu.pdf", "café menu.pdf"],
    ["/docs/", "docs"],
    ["/", "host.test"],
    ["/..%2F..%2Fa", "_._.._a"],
    ["/..%5Ca", "_._a"],
    ["/%2E%2E", "host.test"],
    ["/.names.json", "_names.json"],
    ["/.sipper", "_sipper"],
    ["/a%00%0A%1B[2J%E2%80%AE", "a___[2J_"],
    ["/100%", "100%"],
    ["/a.zip.part", "a.zip_part"],
    ["/a.zip.PART.json", "a.zip_PART.json"],
    ["/nul.txt", "_nul.txt"],
    ["/a:b.", "a_b_"]
  ])("%s is %s", (path, name) => {
    expect(nameOf(new URL(path, "http://host.test"))).toBe(name)
  })

  it("is cut to a length that file systems take, between characters, and keeps its extension", () => {
    expect(nameOf(new URL(`http://host.test/a${"😀".repeat(200)}.txt`))).toBe(`a${"😀".repeat(44)}.txt`)
  })

  it("gets a number while it is taken, in any case", () => {
    const names = ["a.tar.gz", "A.tar.gz", "a.tar.gz", "b", "b"].map(makeNumberer(["a-2.tar.gz"]))
    expect(names).toEqual(["a.tar.gz", "A-3.tar.gz", "a-4.tar.gz", "b", "b-2"])
  })
})

describe("the file name in a Content-Disposition", () => {
  it.each([
    ['attachment; filename="a b.pdf"', "a b.pdf"],
    ["INLINE;FILENAME=a b.pdf;", "a b.pdf"],
    ["filename=a.zip", "a.zip"],
    ["attachment; filename*=UTF-8''%e2%82%ac.txt; filename=euro.txt", "€.txt"],
    ["attachment; filename*=\"utf-8''a%20b.zip\"", "a b.zip"],
    ["attachment; filename*=UTF-8''%ff; filename=plain.txt", "plain.txt"],
    [`attachment; filename="${Buffer.from("歌.flac").toString("latin1")}"`, "歌.flac"],
    ['attachment; filename="caf\xe9.txt"', "café.txt"],
    ['attachment; filename="../../etc/passwd"', "passwd"],
    ["attachment; filename*=UTF-8''..%5C..%5Ca%1B.exe", "a_.exe"],
    ['attachment; filename=".names.json"', "_names.json"],
    ['attachment; filename="a/ .SIPPER"', "_SIPPER"],
    ['attachment; filename=".."', undefined],
    ['attachment; filename="a/"', undefined],
    ["attachment; filename=", undefined],
    ["attachment", undefined],
    [undefined, undefined]
  ])("%j is %s", (header, name) => {
    expect(offeredName(header)).toBe(name)
  })
})
