import { inspect } from "node:util"
import { Deferred, Effect } from "effect"
import { ChildProcess } from "effect/process"
import { Process } from "sipper-platform"
import { beforeEach, describe, expect, it } from "vitest"
import { setEnvironment } from "../bars/emulator.ts"
import { folderWith } from "../fs/fixtures.ts"
import { linesOf, pretending, provided, sh } from "./fixtures.ts"

beforeEach(() => setEnvironment())

describe("a line that masks a secret", () => {
  it.each([
    ["::add-mask::hunter2", "a hunter2, hunter2", "a ***, ***"],
    [" \t::ADD-Mask::hunter2", "hunter2 HUNTER2", "*** HUNTER2"],
    ["::add-mask a=b::  hun::ter2 ", "<hun::ter2>", "<***>"],
    ["text ##[add-mask]a%3Bb%5D", "<a;b]>", "<***>"],
    ["::add-mask::a%3Bb%25%250A", "<a%3Bb%%0A>", "<***>"],
    ["::add-mask::first%0D%0A  second%0A", "second first", "*** ***"],
    ["::add-mask::abcd\n::add-mask::cdefghijk\n::add-mask::bc", "<abcdefghijk> <abcdabcd>", "<***> <***>"],
    ["::add-mask::aba", "<ababa>", "<***>"],
    ["::add-mask::.*", "a.*b", "a***b"],
    ["::add-mask::hunter2", "hun\x1b[1mter\x002\x1b[0m", "***"],
    ["\x1b[2m::add-mask::hun\x01ter2\x1b[0m", "hun\x01ter2 hunter2", "*** ***"],
    [`::add-mask::a"b/é`, `{"k":"a\\"b/é"} ?k=a%22b%2F%C3%A9`, `{"k":"***"} ?k=***`],
    ["::add-mask::hunter2", `Basic ${btoa("user:hunter2")}`, "Basic dXNlcjpo***"]
  ])("can be %j", async (command, printed, shown) => {
    expect(await linesOf(`${command}\r\n${printed}`)).toEqual([shown])
  })

  it("is not any of these, which stay text", async () => {
    const lines = ["::add-mask::", "::add-mask:: %0A", "say ::add-mask::a", "::add-masks::a", "::error::a", "a b"]
    expect(await linesOf(lines.join("\n"))).toEqual(lines)
  })

  it("may be longer than a piece", async () => {
    const secret = Array.from({ length: 40_000 }, (_, n) => n).join("-")
    const lines = await linesOf(...`::add-mask::${secret}\n<${secret}>\nend`.match(/.{1,50000}/gs)!)
    expect(lines.join("")).toMatch(/^<\*+>end$/)
  })
})

describe("a secret", () => {
  it.each(["\n", ":", ""])("is hidden in Base64 with %j after it, also where that is wrapped", async (after) => {
    const secret = Array.from({ length: 73 }, (_, n) => String.fromCharCode(40 + n)).join("")
    const encoded = btoa(secret + after).replace(/=+$/, "")
    const lines = await linesOf(`::add-mask::${secret}\n${encoded}\n${encoded.slice(0, 76)}\n${encoded.slice(76)}`)
    expect(lines).toEqual(Array(3).fill(expect.stringMatching(/^\*{3}.{0,3}$/)))
  })

  it("is hidden wherever a long line is cut", async () => {
    for (let before = 65_260; before <= 65_282; before++) {
      const [start, end] = ["<".repeat(before), ">".repeat(300)]
      const lines = await linesOf(`::add-mask::hun😀ter2\n${start}hun😀\x1b[31mter2${end}\n`)
      expect(lines.length).toBe(2)
      expect(lines.join("").slice(before - 1)).toMatch(/^<\*+>{300}$/)

      const afterCommand = await linesOf(`${start}##[add-mask]${end}\n${end}\n`)
      expect([afterCommand.join("").includes(">"), afterCommand.at(-1)]).toEqual([false, "***"])
    }
  })

  it("is hidden among many others", async () => {
    const secrets = Array.from({ length: 5000 }, (_, n) => `token_${n}${"x".repeat(n % 50)}.`)
    const commands = secrets.map((secret) => `::add-mask::${secret}\n`)
    const lines = await linesOf(commands.join(""), secrets.map((secret) => `token_${secret}\n`).join(""))
    expect(new Set(lines)).toEqual(new Set(["token_***"]))
  })

  it.each([
    ["stdout", 1, 2],
    ["stderr", 2, 1]
  ])("that is masked in %s, behind much else, is hidden in the other output", async (_, masking, printing) => {
    const script = `filler=$(printf %0100000d 0); for n in $(seq 40); do
      echo $filler >&${masking}; echo "::add-mask::secret$n." >&${masking}; echo "is secret$n." >&${printing}; done`
    const lines: Array<string> = []
    const onLine = (line: string) => (line.startsWith("is") ? Effect.sync(() => lines.push(line)) : Effect.sleep(1))
    await provided(Process.run(sh(script), { onLine }))
    expect(lines).toEqual(Array(40).fill("is ***"))
  })

  it("is hidden from parse, and in the lines of a child that runs beside or later", async () => {
    const masked = folderWith()("masked")
    const lines: Array<string> = []
    const parse = (line: string) => void lines.push(line)
    await provided(
      Effect.gen(function* () {
        const started = yield* Deferred.make<void>()
        const beside = Process.run(sh(`echo waits; until [ -e '${masked}' ]; do sleep 0.01; done; echo hunter2`), {
          parse,
          onLine: () => Deferred.succeed(started, undefined)
        })
        const login = Process.run(sh(`echo ::add-mask::hunter2; touch '${masked}'`), { parse })
        yield* Effect.all([beside, Effect.andThen(Deferred.await(started), login)], { concurrency: 2 })
        yield* Process.run(sh("echo later hunter2"), { parse })
      })
    )
    expect(lines).toEqual(["waits", "***", "later ***"])
  })

  it("is in no error, even if it was printed before it was masked", async () => {
    const login = Effect.provide(Process.run(sh("")), pretending(["::add-mask::hunter2"]))
    const commands = [
      sh("echo hunter2; seq 30; echo hunter2; exit 1"),
      ChildProcess.make("/no/hunter2"),
      sh("", { cwd: "/no/hunter2" })
    ]
    const errors = await provided(
      Effect.forEach(commands, (command) => Effect.flip(Process.run(command, { onLine: () => login })))
    )
    expect(errors.map(({ message }) => message.includes("***"))).toEqual([true, true, true])
    expect(inspect(errors, { depth: 9 })).not.toContain("hunter2")
  })
})
