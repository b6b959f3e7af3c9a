import { spawnSync } from "node:child_process"
import { describe, expect, it } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"
import { folderWith, text } from "../fs/fixtures.ts"

/** Runs a shell's script, in which `sipper` is a program that runs its argument and prints the lines that it gets. */
const inWorkflow = (script: string, GITHUB_ACTIONS = "true") => {
  const sipper = `'${process.execPath}' '${bundleOf(new URL("inChild.ts", import.meta.url))}' script`
  const env = { ...process.env, GITHUB_ACTIONS, LOGIN: "echo '##[add-mask]100%25%0Ahunter2'; echo is hunter2" }
  const { stderr, stdout } = spawnSync("sh", ["-c", script.replaceAll("sipper ", `${sipper} `)], { env })
  return { stdout: String(stdout), stderr: String(stderr) }
}

describe("GitHub's runner", () => {
  const told = "no line end\n::add-mask::100%25%0Ahunter2\n"

  it("is told of a secret on stderr, at the start of a line", () => {
    expect(inWorkflow(`sipper "$LOGIN"`)).toEqual({ stdout: "is ***\n", stderr: told })
  })

  it("is told through a program that runs another", () => {
    expect(inWorkflow(`sipper "sipper \\"\\$LOGIN\\"; echo also hunter2"`)).toEqual({
      stdout: expect.stringMatching(/is \*\*\*\n.*also \*\*\*\n/s),
      stderr: told
    })
  })

  it("is not told elsewhere, or through a file", () => {
    const log = folderWith()("log")
    expect(inWorkflow(`sipper "$LOGIN"`, "")).toEqual({ stdout: "is ***\n", stderr: "no line end" })
    expect([inWorkflow(`sipper "$LOGIN" 2> '${log}'`).stdout, text(log)]).toEqual(["is ***\n", "no line end"])
  })
})
