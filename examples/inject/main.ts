// An import with counters, whose sender is injected through a layer. `test/core/inject.test.ts` swaps it for a recorder.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { Bars } from "sipper-platform"
import { importPrices } from "./program.ts"

importPrices.pipe(
  Effect.provide(Bars.layer()),
  Effect.flatMap((rows) => Console.log(`imported ${rows.length} rows`)),
  NodeRuntime.runMain
)
