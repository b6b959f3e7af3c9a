// The export itself: it writes a table to a CSV file, and after a crash goes on from its checkpoint.
import { Clock, Effect, Exit, FileSystem, Option } from "effect"
import { Workflow } from "effect/workflow"
import { type Sender, Sipper, Task } from "sipper"
import type * as Job from "sipper-platform/Job"
import { Export, QuotaExceeded, type Table, type Written } from "../api.ts"
import { fileOf } from "./settings.ts"
import { readRows, tables } from "./tables.ts"

const limitBytes = 1024 * 1024

const removeFile = Effect.fnUntraced(function* (id: string) {
  const fs = yield* FileSystem.FileSystem
  yield* fs.remove(yield* fileOf(id), { force: true })
}, Effect.orDie)

const writeFile = (table: Table, { id, checkpoint }: Job.Run<Written>) =>
  Sipper.gen(function* (sender: Sender.Sender<Written>) {
    const fs = yield* FileSystem.FileSystem
    // This runs when the job ends, and not when the server stops, so half a file is kept only for the next run.
    yield* Workflow.addFinalizer((exit) => (Exit.isSuccess(exit) ? Effect.void : removeFile(id)))
    const file = yield* fs.open(yield* fileOf(id), { flag: "a" })

    // The file may be ahead of the checkpoint, so it is cut back. If it has been lost, the export starts over.
    const { size } = yield* file.stat
    let { completed, bytes } = checkpoint.pipe(
      Option.filter(({ bytes }) => bytes <= size),
      Option.getOrElse(() => ({ completed: 0, bytes: 0 }))
    )
    yield* file.truncate(bytes)

    const { header, total } = tables[table]
    yield* Task.log(`Writing ${table} from row ${completed + 1}`)
    yield* sender.send({ completed, total, bytes })
    const first = { completed, at: yield* Clock.currentTimeMillis }
    while (completed < total) {
      const rows = yield* readRows(table, completed)
      const lines = completed === 0 ? [header, ...rows] : rows
      const chunk = new TextEncoder().encode(`${lines.join("\n")}\n`)
      if (bytes + chunk.length > limitBytes) return yield* new QuotaExceeded({ limitBytes, rowsWritten: completed })
      yield* file.writeAll(chunk)
      // The rows must be on the disk before a checkpoint says that they are.
      yield* file.sync
      completed += rows.length
      bytes += chunk.length
      yield* Task.log(`Flushed ${completed} rows, ${bytes} bytes`)
      const millisPerRow = ((yield* Clock.currentTimeMillis) - first.at) / (completed - first.completed)
      yield* sender.send({ completed, total, bytes, etaMillis: Math.round((total - completed) * millisPerRow) })
    }
    return { rows: completed, bytes }
  })

export const ExportLive = Export.toLayer(
  // Only the job's own error reaches the page. Any other is a defect, which goes to the server's log.
  ({ table }, run) =>
    Sipper.transform(writeFile(table, run), Effect.catchTag(["PlatformError", "ConfigError"], Effect.die)),
  // A job expires 7 days after its end, and its file goes with it.
  { concurrency: 2, onExpire: ({ id }) => removeFile(id) }
)
