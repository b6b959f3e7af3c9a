import { once } from "node:events"
import { readdirSync, readFileSync, statSync } from "node:fs"
import { expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { folderWith, inChild, MiB, noise, run, text } from "./fixtures.ts"

it.each([
  ["writeFile", "/file"],
  ["copyFile", "/file"],
  ["copyTree", ""]
])(
  "%s leaves the old file and a temporary one after kill -9, which do not hinder the next run",
  async (method, name) => {
    const bytes = noise(3 * MiB)
    const at = folderWith({ "from/file": bytes, "to/file": "old" })
    const { child, line } = inChild("stall", method, at(`from${name}`), at(`to${name}`))
    expect(await line).toBe("stalled")
    child.kill("SIGKILL")
    await once(child, "close")

    expect(text(at("to/file"))).toBe("old")
    const left = readdirSync(at("to")).sort()
    expect(left).toEqual([expect.stringMatching(/^\.sipper-.*\.tmp$/), "file"])
    const partial = statSync(at(`to/${left[0]}`))
    expect(partial.size).toBeLessThan(bytes.length)
    expect(partial.mode & 0o777).toBe(0o600)

    await run(Fs.copyTree(at("from"), at("to")))
    expect(readFileSync(at("to/file")).equals(bytes)).toBe(true)
  }
)
