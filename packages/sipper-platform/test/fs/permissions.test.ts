// The system's own refusals, met by a user without privileges.
import { chmodSync, readdirSync } from "node:fs"
import { expect, it } from "vitest"
import { folderWith, inChild, modeOf, text } from "./fixtures.ts"

const folders = (modes: Record<string, number>): ReturnType<typeof folderWith> => {
  const at = folderWith({ "from/file": "new", "from/sub/inner": "new", "to/file": "old" })
  const open = { ".": 0o755, from: 0o755, "from/file": 0o644, "from/sub": 0o755, "from/sub/inner": 0o644, to: 0o777 }
  for (const [name, mode] of Object.entries({ ...open, ...modes })) chmodSync(at(name), mode)
  return at
}

it.each([
  ["readFile", ["from/file"], { "from/file": 0 }, "from/file"],
  ["hashFile", ["from/file"], { "from/file": 0 }, "from/file"],
  ["writeFile", ["from/file", "to/file"], { to: 0o555 }, "to/file"],
  ["copyFile", ["from/file", "to/file"], { "from/file": 0 }, "from/file"],
  ["copyFile", ["from/file", "to/new/file"], { to: 0o555 }, "to/new/file"],
  ["copyTree", ["from", "to"], { "from/sub": 0 }, "from/sub"],
  ["copyTree", ["from/sub", "to"], { "from/sub/inner": 0 }, "from/sub/inner"],
  ["copyTree", ["from/sub", "to"], { to: 0o555 }, "to/inner"]
])("%s of %j under the modes %j names %s, and changes nothing", async (method, paths, modes, refused) => {
  const at = folders(modes)
  const message = await inChild("unprivileged", method, ...paths.map(at)).line
  expect(message).toContain(`PermissionDenied: Fs.${method} (${at(refused)}): EACCES`)
  expect(readdirSync(at("to"))).toEqual(["file"])
  expect(text(at("to/file"))).toBe("old")
})

it("copyTree fills a read-only folder, and replaces its read-only files on a second run", async () => {
  const at = folders({ "from/sub/inner": 0o444, "from/sub": 0o555 })
  for (let run = 0; run < 2; run++)
    expect(await inChild("unprivileged", "copyTree", at("from"), at("to")).line).toBe("done")
  expect([text(at("to/sub/inner")), modeOf(at("to/sub/inner")), modeOf(at("to/sub"))]).toEqual(["new", 0o444, 0o555])
})

it("copyTree fills a folder of another owner", async () => {
  const at = folderWith({ "from/sub/file": "new", "to/sub/other": "" })
  const modes = { ".": 0o755, from: 0o755, "from/sub": 0o755, "from/sub/file": 0o644, to: 0o755, "to/sub": 0o777 }
  for (const [name, mode] of Object.entries(modes)) chmodSync(at(name), mode)
  expect(await inChild("unprivileged", "copyTree", at("from"), at("to")).line).toBe("done")
  expect(text(at("to/sub/file"))).toBe("new")
})
