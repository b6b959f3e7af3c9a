// The work: which number in a range has the longest Collatz chain. It knows nothing of jobs.
import { Effect } from "effect"
import { type Progress, type Sender, Sipper, Task } from "sipper"

interface Chain {
  readonly start: number
  readonly steps: number
}

const block = 500

const chainOf = (start: number): Chain => {
  let steps = 0
  for (let n = start; n !== 1; n = n % 2 === 0 ? n / 2 : 3 * n + 1) steps++
  return { start, steps }
}

const longer = (a: Chain, b: Chain): Chain => (b.steps > a.steps ? b : a)

const scan = (from: number, to: number) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    let longest = chainOf(from)
    for (let start = from; start < to; start += block) {
      const end = Math.min(start + block, to)
      for (let n = start; n < end; n++) longest = longer(longest, chainOf(n))
      yield* sender.send({ completed: end - from, total: to - from, unit: "numbers" })
      // Only so that there is time to watch, and to kill a worker.
      yield* Effect.sleep("100 millis")
    }
    return longest
  })

/** Searches from `from` up to, but without, `to`. Each half is a task. */
export const search = (from: number, to: number): Effect.Effect<Chain> => {
  const middle = Math.floor((from + to) / 2)
  return Effect.zipWith(
    Task.track(scan(from, middle), "lower half"),
    Task.track(scan(middle, to), "upper half"),
    longer,
    { concurrent: true }
  )
}
