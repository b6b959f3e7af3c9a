import { Effect } from "effect"
import { Process } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { node, provided } from "./fixtures.ts"

describe("a ProcessError's message", () => {
  it.each([
    [`throw new Error("db is down")`, "Error: db is down"],
    [
      `require("node:fs").readFileSync("/no/such/file")`,
      "Error: ENOENT: no such file or directory, open '/no/such/file'"
    ],
    [`throw new TypeError("db is down\\nSee the manual")`, "TypeError: db is down"],
    [`require("no-such-module")`, "Error: Cannot find module 'no-such-module'"],
    [`console.error(new Error("retrying")); console.error("  gave up"); process.exitCode = 1`, "gave up"]
  ])("names the cause when Node runs %s", async (script, cause) => {
    const { message, program } = await Process.run(node(script)).pipe(
      Effect.catchTag("PlatformError", Effect.die),
      Effect.flip,
      provided
    )
    expect(message).toBe(`${program} exited with code 1: ${cause}`)
  })

  const log = "npm error A complete log of this run can be found in: debug-0.log"

  it.each([
    [["npm error Missing script: a", "npm error", "npm error   npm run", log], ": npm error Missing script: a"],
    [["npm warn old", "npm error code E1", "npm error path a", "npm error", "npm error why", log], ": npm error why"],
    [["npm ERR! code E404", "npm ERR! 404 Not Found", "", "npm ERR! A complete log"], ": npm ERR! 404 Not Found"],
    [[...Array<string>(19).fill("npm error   --flag"), log], `: ${log}`],
    [["npm error why", "the last word"], ": the last word"],
    [["Building", "  failed: no space", ""], ": failed: no space"],
    [["    at a (a.js:1:1)", "    at b (b.js:1:1)"], ": at b (b.js:1:1)"],
    [["", " "], ""]
  ])("picks from the lines %j", (lines, end) => {
    expect(new Process.ProcessError({ program: "p", exitCode: 1, lines }).message).toBe(`p exited with code 1${end}`)
  })
})
