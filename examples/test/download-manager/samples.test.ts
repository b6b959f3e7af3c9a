import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { makeSamples } from "../../download-manager/samples.ts"
import { sha256 } from "../../download-manager/server.ts"
import { tempFolder } from "../fixtures.ts"
import { runExample, withoutTimes } from "../run.ts"

describe("the download manager without URLs", () => {
  it("downloads its samples across a cut connection, verifies them and exits with 0", async () => {
    const cwd = await tempFolder()
    const { code, stderr, stdout } = await runExample("download-manager/main.ts", [], {
      cwd,
      env: { FORCE_COLOR: "0" },
      tsx: true
    })

    expect(stdout).toBe("Saved 4 of 4 (49 MiB) to downloads, 4 verified by SHA-256\n")
    expect(stderr).toMatch(/cut the connection of flaky.bin.*resuming flaky.bin/s)
    expect(withoutTimes(stderr)).toContain("Total: 49 MiB")
    expect(stderr).not.toContain("\x1b")
    expect(code).toBe(0)
    const samples = makeSamples()
    const folder = join(cwd, "downloads")
    expect(new Set(await readdir(folder))).toEqual(new Set([".names.json", ...samples.map(({ name }) => name)]))
    for (const { bytes, name } of samples) expect(sha256(await readFile(join(folder, name)))).toBe(sha256(bytes))
  })
})
