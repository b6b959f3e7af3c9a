import { chmodSync, readdirSync, readFileSync } from "node:fs"
import { expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { diskFull, errorOf, folderWith, MiB, modeOf, noise, run, withFiles } from "./fixtures.ts"

it.each([
  ["444", "444"],
  ["777", "777"],
  ["6755", "755"]
])("gives the copy of a file with mode %s the mode %s", async (source, copy) => {
  const at = folderWith({ from: "new", to: "old" })
  chmodSync(at("from"), source)
  await run(Fs.copyFile(at("from"), at("to")))
  expect(modeOf(at("to")).toString(8)).toBe(copy)
})

it("loses nothing when it copies a file onto itself", async () => {
  const at = folderWith({ file: noise(2 * MiB) })
  await run(Fs.copyFile(at("file"), at("file")))
  expect(readFileSync(at("file")).equals(noise(2 * MiB))).toBe(true)
})

it("names a missing source, and creates nothing", async () => {
  const at = folderWith()
  const error = await errorOf(Fs.copyFile(at("missing"), at("new/file")))
  expect(error.reason).toMatchObject({ _tag: "NotFound", pathOrDescriptor: at("missing") })
  expect(readdirSync(at())).toEqual([])
})

it("names the source when a read fails", async () => {
  const at = folderWith({ from: "new" })
  const error = await errorOf(Fs.copyFile(at("from"), at("to")).pipe(withFiles(() => ({ read: () => diskFull }))))
  expect(error.reason).toMatchObject({ pathOrDescriptor: at("from") })
  expect(readdirSync(at())).toEqual(["from"])
})
