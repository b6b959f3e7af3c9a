// Bars beside another use of the terminal, which argv[2] names, with the options that argv[3] names.
// They end when the file `quit` is there.
import { execSync } from "node:child_process"
import { existsSync, openSync, readSync, writeFileSync } from "node:fs"
import { createInterface } from "node:readline/promises"
import { WriteStream } from "node:tty"
import { NodeServices } from "@effect/platform-node"
import { Console, Effect, Redacted, Schedule, Terminal } from "effect"
import { Prompt } from "effect/cli"
import { ChildProcess } from "effect/process"
import { Task } from "sipper"
import { Bars } from "sipper-platform"

const until = (file: string) =>
  Effect.sync(() => existsSync(file)).pipe(Effect.repeat({ until: Boolean, schedule: Schedule.spaced(20) }))

const inherit = { stdin: "inherit", stdout: "inherit", stderr: "inherit", detached: false } as const

const asking = ChildProcess.make("sh", ["-c", `printf "Name? "; read name; echo "got $name"`], inherit)
const child = Bars.suspend(Effect.scoped(Effect.flatMap(asking, ({ exitCode }) => exitCode)))

const secret = (
  around: <A, E>(ask: Effect.Effect<A, E, Prompt.Environment>) => Effect.Effect<A, E, Prompt.Environment>
) =>
  Effect.flatMap(
    Effect.all(
      [around(Prompt.Password({ message: "Password" })), Effect.delay(around(Prompt.String({ message: "Name" })), 100)],
      { concurrency: 2 }
    ),
    ([password, name]) => Console.log(`got ${Redacted.value(password).length} and ${name}`)
  )

const block = (): void => void execSync("touch blocked; until [ -e go ]; do sleep 0.1; done")

const uses: Record<string, Effect.Effect<unknown, unknown, NodeServices.NodeServices>> = {
  nothing: Effect.void,
  globals: Effect.gen(function* () {
    console.log("a library's line")
    process.stdout.write("begun, ")
    yield* until("go")
    console.error("and ended")
  }),
  prompts: Effect.gen(function* () {
    yield* Effect.forkChild(
      Effect.andThen(
        until("go"),
        Effect.sync(() => process.stdout.write("meanwhile\n"))
      )
    )
    const choices = ["red", "blue"].map((title) => ({ title, value: title }))
    const colour = yield* Prompt.Select({ message: "Colour", choices })
    yield* Console.log(`got ${colour}`)
    yield* Console.log(`got ${yield* Prompt.String({ message: "Name" })}`)
  }),
  readline: Effect.promise(async () => {
    // The interface stays open, and so the terminal stays in raw mode.
    const lines = createInterface({ input: process.stdin, output: process.stdout })
    console.log(`got ${await lines.question("Name? ")}`)
  }),
  readLine: Effect.gen(function* () {
    const terminal = yield* Terminal.Terminal
    yield* terminal.display("Name? ")
    yield* Console.log(`got ${yield* terminal.readLine}`)
  }),
  text: Effect.gen(function* () {
    yield* Effect.forkChild(Effect.andThen(until("go"), Console.log("meanwhile")))
    yield* Prompt.String({ message: "Name" })
  }),
  standing: Effect.gen(function* () {
    createInterface({ input: process.stdin, output: process.stdout }).prompt()
    yield* Effect.andThen(until("go"), Console.log("meanwhile"))
  }),
  readSync: Bars.suspend(
    Effect.sync(() => {
      process.stdout.write("Name? ")
      const bytes = Buffer.alloc(100)
      console.log(`got ${bytes.toString("utf8", 0, readSync(0, bytes)).trim()}`)
    })
  ),
  execSync: Effect.map(until("block"), () => {
    block()
    console.log("unblocked")
  }),
  child,
  secret: secret((ask) => ask),
  secretApart: secret((ask) => Effect.provide(ask, NodeServices.layer, { local: true })),
  dots: Effect.sync(() => {
    // Node's list of resources is as long as the program has timers.
    const list = process.getActiveResourcesInfo.bind(process)
    let lists = 0
    process.getActiveResourcesInfo = () => (lists++, list())
    for (const dot of "...") process.stdout.write(dot)
    console.log(` ${lists} lists`)
  }),
  confirmThenChild: Effect.andThen(Prompt.Confirm({ message: "Sure?" }), child),
  flood: Effect.all([
    Effect.sync(() => writeFileSync("quitting", "")),
    Task.log(`${"x".repeat(99)}\n`.repeat(5000)),
    Task.warn("last words"),
    Effect.sync(() => process.exit(3))
  ]),
  crash: Effect.andThen(
    Task.warn("odd"),
    Effect.sync(() =>
      setImmediate(() => {
        throw new Error("boom")
      })
    )
  ),
  exit: Effect.andThen(until("go"), Task.warn("odd").pipe(Effect.andThen(Effect.sync(() => process.exit(3)))))
}

const options: Record<string, () => Bars.Options> = {
  uncaptured: () => ({ captureConsole: false }),
  ownStream: () => ({ output: new WriteStream(openSync("/dev/tty", "w")) }),
  slowLayout: () => ({
    render: ({ text }) => {
      if (existsSync("block") && !existsSync("go")) block()
      return text
    }
  })
}

writeFileSync("pid", `${process.pid}`)
await Effect.all([Effect.sleep(300), uses[process.argv[2] ?? ""] ?? Effect.void, until("quit")]).pipe(
  Task.trackEffect("step"),
  Task.trackEffect("all"),
  Effect.provide([Bars.layer(options[process.argv[3] ?? ""]?.()), NodeServices.layer]),
  Effect.runPromise
)
process.exit()
