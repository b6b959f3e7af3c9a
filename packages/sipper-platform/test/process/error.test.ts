import { Effect } from "effect"
import { Process } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { node, pretending, provided } from "./fixtures.ts"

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

  it.each([
    [[], ["Building", "  failed: no space", ""], ": failed: no space"],
    [["", "a.ts(1,1): error", "more"], ["Found 150 errors", ""], ": a.ts(1,1): error ... Found 150 errors"],
    [["Starting"], ["Error: down", "    at a (a.js:1:1)"], ": Error: down"],
    [[], ["    at a (a.js:1:1)", "    at b (b.js:1:1)"], ": at b (b.js:1:1)"],
    [[], ["", " "], ""]
  ])("picks from the lines %j and %j", (firstLines, lines, end) => {
    const error = new Process.ProcessError({ program: "p", exitCode: 1, firstLines, lines })
    expect(error.message).toBe(`p exited with code 1${end}`)
  })
})

describe("a ProcessError's lines", () => {
  it.each([
    [20, undefined],
    [21, 1],
    [40, 20],
    [41, 20]
  ])("hold no line twice when there are %i", async (count, first) => {
    const lines = Array.from({ length: count }, (_, n) => `${n}`)
    const spawner = pretending(
      lines.map((line) => `${line}\n`),
      { exit: Effect.succeed(1) }
    )
    const error = await Process.run(node("")).pipe(
      Effect.catchTag("PlatformError", Effect.die),
      Effect.flip,
      Effect.provide(spawner),
      provided
    )
    expect([error.firstLines, error.lines]).toEqual([first && lines.slice(0, first), lines.slice(-20)])
  })
})
