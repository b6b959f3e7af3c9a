import { describe, expect, it } from "vitest"
import { contents, tempFolder } from "./fixtures.ts"
import { runExample, withoutTimes } from "./run.ts"

describe("the installer example", () => {
  it("unpacks the packages that arrive whole under one task, and lists the others", async () => {
    const folder = await tempFolder()
    const { code, stderr, stdout } = await runExample("installer/main.ts", [folder], { env: { FORCE_COLOR: "0" } })

    expect(stdout.split("\n")).toEqual([
      "Installed 38 packages; 2 failed:",
      expect.stringMatching(/^ {2}package-13: .*404/),
      expect.stringMatching(/^ {2}package-27: .*(checksum|sha256)/i),
      ""
    ])
    expect(withoutTimes(stderr)).toContain("[done] Install: 100%")
    expect(code).toBe(0)
    const files = await contents(folder)
    expect(Object.keys(files)).toHaveLength(38)
    expect(files["package-1.txt"]).toMatch(/^package-1 line 0\n.*package-1 line 499\n$/s)
  })
})
