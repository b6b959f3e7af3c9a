import { execFileSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { pathToFileURL } from "node:url"
import { inspect } from "node:util"
import { Effect, Result, Stream } from "effect"
import { ChildProcess } from "effect/process"
import { type Progress, Sipper, Task } from "sipper"
import { Bars, Process } from "sipper-platform"
import { describe, expect, it, onTestFinished } from "vitest"
import { setEnvironment } from "../bars/emulator.ts"
import { folderWith } from "../fs/fixtures.ts"
import { isAlive, node, provided } from "./fixtures.ts"

/** Runs a command as a task, and gives its result, its progress and its whole log. */
const run = async (command: ChildProcess.Command, options?: Process.Options) => {
  setEnvironment()
  let printed = ""
  const output: Bars.Output = { write: (text, done) => ((printed += text), done()) }
  const progress: Array<Progress.Progress> = []
  const result = await Process.run(command, options).pipe(
    Task.track("t"),
    Sipper.runForEach((event) => Effect.sync(() => progress.push(event))),
    Effect.result,
    Effect.provide(Bars.layer({ output })),
    provided
  )
  const log = printed.split("\n").flatMap((line) => (line.startsWith("[log] t:") ? [line.slice(9)] : []))
  return { result, progress, log, printed }
}

describe("Process.run", () => {
  it("gives lines to parse, and the others to the log, from both outputs", async () => {
    const script = `process.stdout.write("1/2\\rfirst\\n\\x1b[32m2/2\\x1b[0m\\r"); setTimeout(() => process.stderr.write("last"), 50)`
    const parse = (line: string) => (/^\d\/2$/.test(line) ? { completed: Number(line[0]), total: 2 } : undefined)
    const { log, progress, result } = await run(node(script), { parse })
    expect([result, progress.map(({ completed }) => completed)]).toEqual([Result.succeed(undefined), [1, 2]])
    expect(log.toSorted()).toEqual(["first", "last"])
  })

  it("has every line before the exit, and the first and last 20 in its error, but no argument", async () => {
    const { log, result } = await run(
      node(`for (let n = 0; n < 50000; n++) console.log(n); process.exitCode = 3 // secret`)
    )
    expect(log).toEqual(Array.from({ length: 50_000 }, (_, n) => `${n}`))
    const error = Result.getOrThrow(Result.flip(result))
    expect(error).toMatchObject({
      _tag: "ProcessError",
      exitCode: 3,
      firstLines: log.slice(0, 20),
      lines: log.slice(-20)
    })
    expect(error.message).toMatch(/^node\S* exited with code 3: 0 \.\.\. 49999$/)
    expect(JSON.stringify(error)).not.toContain("secret")
  })

  it("names the signal that ended a process", async () => {
    const { result } = await run(node(`process.kill(process.pid, "SIGKILL")`))
    expect(result).toMatchObject({
      failure: { exitCode: 137, signal: "SIGKILL", message: expect.stringContaining("by SIGKILL") }
    })
  })

  it("fails with a PlatformError for a program that is not there", async () => {
    const { result } = await run(ChildProcess.make("no-such-program", ["--token", "hunter2"]))
    expect(result).toMatchObject({ failure: { _tag: "PlatformError", reason: { _tag: "NotFound" } } })
    expect(inspect(result, { depth: 9 })).toContain("no-such-program")
    expect(inspect(result, { depth: 9 })).not.toContain("hunter2")
  })

  it("gives a child that reads an empty input, unless the command has one, and runs a pipeline", async () => {
    const echo = (options?: ChildProcess.CommandOptions) =>
      node(`console.log("<" + require("fs").readFileSync(0) + ">")`, options)
    expect((await run(echo())).log).toEqual(["<>"])
    expect((await run(echo({ stdin: Stream.succeed(Buffer.from("in")) }))).log).toEqual(["<in>"])
    expect((await run(ChildProcess.pipeTo(echo(), echo()))).log).toEqual(["<<>", ">"])
  })

  it("lets no control sequence or stray byte through", async () => {
    const { printed, log } = await run(
      node(`process.stdout.write(Buffer.from("a\\x1b]0;title\\x07\\x1b[2J\\xff\\x00\\x08b\\n", "latin1"))`)
    )
    expect([log, printed.includes("\x1b")]).toEqual([["a\uFFFDb"], false])
  })

  it("ends a child that ignores SIGTERM, and its child, and waits for both", async () => {
    const stubborn = `process.on("SIGTERM", () => {}); console.log(process.pid); setInterval(() => {}, 1000)`
    const script = `${stubborn}; require("child_process").spawn(process.execPath, ["--eval", ${JSON.stringify(stubborn)}], { stdio: "inherit" })`
    const pids = Process.run(node(script, { forceKillAfter: 100 }), { parse: (line) => ({ completed: Number(line) }) })
    const events = await provided(Stream.runCollect(Stream.take(pids, 2)))
    expect(events.map(({ completed }) => isAlive(completed))).toEqual([false, false])
  })

  it("does not wait for a daemon that keeps its outputs open", async () => {
    const script = `const daemon = require("child_process").spawn(process.execPath, ["--eval", "setTimeout(() => {}, 120000)"], { stdio: "inherit", detached: true })
      daemon.unref(); process.stdout.write(String(daemon.pid))`
    const { log, result } = await run(node(script))
    onTestFinished(() => void process.kill(Number(log[0])))
    expect([result._tag, isAlive(Number(log[0]))]).toEqual(["Success", true])
  })

  it("ends though a descendant writes faster than the consumer takes", async () => {
    const talker = `setInterval(() => console.log("x"), 20)`
    const script = `require("child_process").spawn(process.execPath, ["--eval", ${JSON.stringify(talker)}], { stdio: "inherit" }).unref(); console.log("x")`
    const events = Process.run(node(script), { parse: () => ({ completed: 1 }) })
    expect(await provided(Stream.runCount(Stream.tap(events, () => Effect.sleep(30))))).toBeGreaterThan(0)
  })

  it("holds an endless child back while its consumer waits", async () => {
    const count = folderWith()("count")
    const script = `const fs = require("fs"); for (let n = 0; ; ) try { fs.writeSync(1, "x".repeat(65535) + "\\n"); fs.writeFileSync(${JSON.stringify(count)}, "x".repeat(++n)) } catch {}`
    const events = Process.run(node(script), { parse: () => ({ completed: 1 }) })
    await provided(Stream.runForEach(Stream.take(events, 1), () => Effect.sleep(500)))
    expect(readFileSync(count).length).toBeLessThan(100)
  })

  it("follows git clone --progress", async () => {
    const at = folderWith(Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`origin/${n}.txt`, `${n}`])))
    const env = { PATH: process.env["PATH"], LC_ALL: "C", GIT_CONFIG_NOSYSTEM: "1" }
    const git = (...args: Array<string>) => execFileSync("git", args, { cwd: at("origin"), env })
    git("init", "--quiet")
    git("add", ".")
    git("-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--quiet", "--message=Test")
    const parse = (line: string) => {
      const [, message, completed, total] = /^(?:remote: )?([\w ]+): +\d+% \((\d+)\/(\d+)\)/.exec(line) ?? []
      return total ? { completed: Number(completed), total: Number(total), message } : undefined
    }
    const clone = ChildProcess.make("git", ["clone", "--progress", pathToFileURL(at("origin")).href, at("copy")], {
      env
    })

    const { log, progress, result } = await run(clone, { parse })
    const received = progress.filter(({ message }) => message === "Receiving objects")
    expect([result._tag, log[0], existsSync(at("copy/49.txt"))]).toEqual([
      "Success",
      `Cloning into '${at("copy")}'...`,
      true
    ])
    expect([received.length > 10, received.at(-1)]).toMatchObject([true, { completed: 52, total: 52 }])
    expect((await run(clone, { parse })).result).toMatchObject({
      failure: { exitCode: 128, message: expect.stringMatching(/^git exited with code 128: fatal: .* already exists/) }
    })
  })
})
