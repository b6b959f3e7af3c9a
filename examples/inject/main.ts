// Injects a sender through a layer. `test/core/inject.test.ts` swaps it for a recorder.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { Sender } from "sipper"
import { importCsv, Rows } from "./importCsv.ts"

const printing = Rows.layer(Sender.make((rows) => Console.log(`row ${rows}`)))

importCsv("tea,3\ncoffee,4").pipe(
  Effect.flatMap((rows) => Console.log(`imported ${rows.length} rows`)),
  Effect.provide(printing),
  NodeRuntime.runMain
)
