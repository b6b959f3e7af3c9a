import { beforeEach, describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { mkdtemp, open, readFile, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Writable } from "node:stream"
import { setImmediate } from "node:timers/promises"
import { Task } from "sipper"
import * as Bars from "sipper-platform/Bars"
import { detect } from "../../src/internal/bars/environment.ts"
import { setEnvironment } from "./emulator.ts"

const build = Task.trackEffect(Effect.void, "a")

beforeEach(() => setEnvironment())

describe("Bars.layer", () => {
  it.each<[boolean, Record<string, string>, string, boolean]>([
    [true, {}, "live", true],
    [true, { NO_COLOR: "1" }, "live", false],
    [true, { NO_COLOR: "" }, "live", true],
    [true, { NODE_DISABLE_COLORS: "1" }, "live", false],
    [true, { FORCE_COLOR: "0" }, "live", false],
    [true, { FORCE_COLOR: "1", NO_COLOR: "1" }, "live", true],
    [true, { CI: "false" }, "live", true],
    [true, { CI: "true" }, "plain", false],
    [true, { TERM: "dumb" }, "plain", false],
    [false, {}, "plain", false],
    [false, { FORCE_COLOR: "1" }, "plain", true]
  ])("with isTTY %s and %j is %s, with colour %s", async (isTTY, env, mode, color) => {
    setEnvironment(env)
    let written = ""
    const output: Bars.Output = {
      isTTY,
      write: (text, done) => {
        written += text
        done()
      }
    }
    await Effect.runPromise(Effect.provide(build, Bars.layer({ output })))
    expect(written).toContain(mode === "live" ? "✓" : "[done]")
    expect(written.includes("\x1b[32m")).toBe(color)
    expect(written.includes("\x1b")).toBe(color || mode === "live")
  })

  it.each<[Record<string, string>, boolean]>([
    [{}, true],
    [{ LANG: "de_DE.utf8" }, true],
    [{ LANG: "C" }, false],
    [{ LANG: "en_US.UTF-8", LC_ALL: "en_US.ISO-8859-1" }, false],
    [{ LANG: "C", LC_CTYPE: "UTF-8" }, true],
    [{ LANG: "C.UTF-8", TERM: "linux" }, false]
  ])("under %j draws in Unicode: %s", (env, unicode) => {
    setEnvironment(env)
    expect(detect({}, { write: () => {} }, env).unicode).toBe(unicode)
  })

  it.each<[Record<string, string>, boolean]>([
    [{}, false],
    [{ WT_SESSION: "1" }, true],
    [{ WT_SESSION: "1", TMUX: "socket" }, false],
    [{ ConEmuANSI: "ON" }, true],
    [{ ConEmuANSI: "OFF" }, false],
    [{ TERM_PROGRAM: "ghostty" }, true],
    [{ TERM_PROGRAM: "iTerm.app", TERM_FEATURES: "T3LrMSc7" }, false],
    [{ TERM_PROGRAM: "iTerm.app", TERM_FEATURES: "T3LrPSc7" }, true],
    [{ PTYXIS_VERSION: "47.2" }, false],
    [{ PTYXIS_VERSION: "48.0" }, true],
    [{ KONSOLE_VERSION: "251203" }, false],
    [{ KONSOLE_VERSION: "260400" }, true]
  ])("under %j uses the taskbar: %s", (env, taskbar) => {
    expect([true, false].map((isTTY) => detect({}, { isTTY, write: () => {} }, env).taskbar)).toEqual([taskbar, false])
  })

  it("does not crash when the reader of its pipe has left", async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => done(new Error("EPIPE")) })
    const closed = new Promise((resolve) => output.on("close", resolve))
    await Effect.runPromise(Effect.provide(build, Bars.layer({ output })))
    await closed
    expect(output.errored?.message).toBe("EPIPE")
  })

  it.each(["live", "plain", "json"] as const)(
    "closes in %s mode when a test has mocked process.stderr.write without its callback",
    async (mode) => {
      const write = vi.spyOn(process.stderr, "write").mockImplementation(() => true)
      onTestFinished(() => write.mockRestore())
      await Effect.runPromise(Effect.provide(Task.trackEffect(Effect.void, "compile"), Bars.layer({ mode })))
      expect(write.mock.calls.map(([text]) => text).join("")).toContain("compile")
    }
  )

  it("still waits for a slow stream whose write is only spied on, and survives its error", async () => {
    let fail: ((error: Error) => void) | undefined
    const output = new Writable({ write: (_chunk, _encoding, done) => void (fail = done) })
    vi.spyOn(output, "write")
    const program = Effect.runFork(Effect.provide(build, Bars.layer({ output })))
    await vi.waitUntil(() => fail)
    await setImmediate()
    expect(program.pollUnsafe()).toBeUndefined()
    fail?.(new Error("EPIPE"))
    await Effect.runPromise(Fiber.join(program))
  })

  it("still waits for a write that has been redirected to another stream", async () => {
    const pending: Array<() => void> = []
    const log = new Writable({ write: (_chunk, _encoding, done) => void pending.push(done) })
    const output = Object.assign(new Writable(), { write: log.write.bind(log) })
    const program = Effect.runFork(Effect.provide(build, Bars.layer({ output })))
    await vi.waitUntil(() => pending.length > 0)
    await setImmediate()
    expect(program.pollUnsafe()).toBeUndefined()
    await vi.waitUntil(() => (pending.shift()?.(), program.pollUnsafe()))
    expect(log.writableLength).toBe(0)
  })

  it("writes frames to a terminal's descriptor, not through its stream, which would block", async () => {
    const folder = await mkdtemp(join(tmpdir(), "bars-"))
    const file = await open(join(folder, "terminal"), "w")
    onTestFinished(() => file.close().then(() => rm(folder, { recursive: true })))
    const write = vi.fn<Bars.Output["write"]>((_, done) => done())
    const output = { isTTY: true, fd: file.fd, write }
    await Effect.runPromise(Effect.provide(build, Bars.layer({ output, mode: "live", color: false })))
    // Only Linux can open a plain file again by its descriptor.
    const direct = process.platform === "linux"
    expect((await readFile(join(folder, "terminal"), "utf8")).includes("✓ a")).toBe(direct)
    expect(write.mock.calls.length > 0).toBe(!direct)
  })

  it("writes through the stream when it cannot open the terminal", async () => {
    const write = vi.fn<Bars.Output["write"]>((_, done) => done())
    const output = { isTTY: true, fd: 1_000_000, write }
    await Effect.runPromise(Effect.provide(build, Bars.layer({ output, mode: "live", color: false })))
    expect(write.mock.calls.join()).toContain("✓ a")
  })

  it("leaves no listener behind", async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => done() })
    const before = process.listenerCount("exit")
    await Effect.runPromise(Effect.provide(build, Bars.layer({ output, mode: "live" })))
    expect([output.listenerCount("error"), process.listenerCount("exit")]).toEqual([0, before])
  })
})
