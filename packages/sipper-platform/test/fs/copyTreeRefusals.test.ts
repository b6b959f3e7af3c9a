import { readdirSync, symlinkSync } from "node:fs"
import { expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { errorOf, folderWith, run, text } from "./fixtures.ts"

/** The message of a copy that fails, which must have created nothing. */
const refusal = async (at: (name?: string) => string, from: string, to: string): Promise<string> => {
  const before = readdirSync(at(), { recursive: true })
  const error = await errorOf(Fs.copyTree(at(from), at(to)))
  expect(readdirSync(at(), { recursive: true })).toEqual(before)
  return error.message.replaceAll(at(""), "")
}

it.each(["a", "a/", "a/.", "a/new", "a/sub", "a/sub/new/deeper", "alias/new", "alias/../new"])(
  "refuses to copy a folder into itself at %s",
  async (to) => {
    const at = folderWith({ "a/sub/file": "" })
    symlinkSync("a/sub", at("alias"))
    expect(await refusal(at, "a", to)).toBe(`Fs.copyTree: cannot copy the folder a into itself, at ${to}`)
  }
)

it("refuses a way back into the source through a missing folder", async () => {
  expect(await refusal(folderWith({ "a/file": "" }), "a", "missing/../a/new")).toMatch(/^NotFound/)
})

it("refuses a copy to the parent that would land on the source", async () => {
  expect(await refusal(folderWith({ "a/b/b/file": "inner", "a/b/file": "outer" }), "a/b", "a")).toContain("into itself")
})

it("allows a sibling whose name starts the same, and the parent", async () => {
  const at = folderWith({ "a/file": "new" })
  await run(Fs.copyTree(at("a"), at("ab")))
  await run(Fs.copyTree(at("a"), at()))
  expect([text(at("ab/file")), text(at("file"))]).toEqual(["new", "new"])
})

it.each([
  [{ from: "" }, "(from): expected a folder, found a regular file"],
  [{ "from/a": "", to: "" }, "(to): expected a folder, found a regular file"],
  [{ "from/a": "", "from/x/y": "", "to/x": "" }, "(to/x): expected a folder, found a regular file"],
  [{ "from/a": "", "from/x": "", "to/x/y": "" }, "(to/x): expected a regular file, found a folder"]
])("refuses to swap a file and a folder in %j", async (files, message) => {
  expect(await refusal(folderWith(files), "from", "to")).toBe(`BadResource: Fs.copyTree ${message}`)
})

it("refuses to write through a link in the destination", async () => {
  const at = folderWith({ "from/x/file": "new", "to/other": "", "outside/other": "" })
  symlinkSync("../outside", at("to/x"))
  expect(await refusal(at, "from", "to")).toContain("(to/x): expected a folder, found a symbolic link")
})

it("names a missing source", async () => {
  expect(await refusal(folderWith(), "from", "to")).toMatch(/^NotFound: Fs.copyTree \(from\)/)
})
