// A worker in a process of its own: `worker.ts <settings as JSON>`. It prints "up" once it takes jobs.
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { Console, Layer } from "effect"
import { boardIn } from "./board.ts"
import { connect, type Connection } from "./connect.ts"
import { workOf } from "./work.ts"

export interface Settings extends Connection {
  readonly name: string
  /** The board's folder. */
  readonly folder: string
  /** The default is `Count` alone. */
  readonly kinds?: ReadonlyArray<keyof ReturnType<typeof workOf>>
  readonly concurrency?: number
}

const { name, folder, kinds = ["Count"], concurrency, ...connection }: Settings = JSON.parse(process.argv[2] ?? "")
const work = workOf(name, boardIn(folder), { concurrency })

Layer.mergeAll(Layer.empty, ...kinds.map((kind) => work[kind])).pipe(
  Layer.provide(connect(connection)),
  Layer.tap(() => Console.log("up")),
  Layer.launch,
  NodeRuntime.runMain
)
