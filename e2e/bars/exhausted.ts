// Bars whose first frames come due while the process has no descriptor to spare.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { closeSync, openSync } from "node:fs"
import { Task } from "sipper"
import { Bars } from "sipper-platform"

const hoard = Effect.sync(() => {
  const held: Array<number> = []
  try {
    while (true) held.push(openSync("/dev/null", "r"))
  } catch {
    return held
  }
})
const wait = Task.trackEffect(Effect.sleep(500), "wait")
const release = (held: Array<number>) => Effect.sync(() => held.forEach((fd) => closeSync(fd)))

Console.log("first words").pipe(
  Effect.andThen(Effect.acquireUseRelease(hoard, () => wait, release)),
  Effect.provide(Bars.layer()),
  NodeRuntime.runMain
)
