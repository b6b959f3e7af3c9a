// Stand-ins for a library's sippers, such as `Http.download`. They know nothing of tasks.
import { Array, Effect } from "effect"
import { Progress, type Sender, Sipper } from "sipper"

const files = Array.makeBy(20, (n) => ({ path: `src/part${n}.ts`, text: n % 9 === 4 ? "timeout: 5" : "" }))

export const grep = (word: string): Sipper.Sipper<Array<string>, Progress.Progress> =>
  Progress.count(files, ({ path, text }) => Effect.as(Effect.sleep(40), text.includes(word) ? [path] : [])).pipe(
    Sipper.map(Array.flatten)
  )

export const download = Sipper.fn(function* (sender: Sender.Sender<Progress.Progress>, path: string) {
  const total = 6 * 1024 * 1024
  for (let completed = 0; completed < total; completed += total / 24) {
    yield* sender.send({ completed, total, unit: "bytes" })
    yield* Effect.sleep(50)
  }
  yield* sender.send({ completed: total, total, unit: "bytes" })
  return `${path}\nError: timed out after 5 ms`
})
