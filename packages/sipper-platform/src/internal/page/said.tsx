/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// What one task has said: its error, its retries, its warnings and its log.
import * as Array from "effect/Array"
import type { VNode } from "preact"
import type * as Task from "sipper/Task"
import { withoutControls } from "../shared/controls.ts"
import { type Detailed, labelOf, retriesOf } from "./outline.ts"
import { duration, number, plain, plural } from "./words.ts"

export const ErrorText = ({ causes = [], message = "" }: Pick<Task.Entry, "causes" | "message">): VNode => (
  <div class="error">
    <p>{plain(message)}</p>
    {causes.map((cause) => (
      <p class="cause">
        <span class="quiet">Caused by: </span>
        {plain(cause)}
      </p>
    ))}
  </div>
)

export const Retries = ({ task }: { task: Detailed }): VNode | null => {
  const retries = retriesOf(task)
  if (retries.length === 0) return null
  const earlier = (retries[0]?.attempt ?? 0) - 2
  return (
    <ul class="retries">
      {earlier > 0 && <li class="quiet">Left out: {plural(earlier, "earlier attempt")}</li>}
      {retries.map(({ attempt, delayMillis, message }) => (
        <li>
          Attempt {number(attempt - 1)} failed: {plain(message)}
          {delayMillis ? <span class="quiet"> (then a wait of {duration(delayMillis)})</span> : null}
        </li>
      ))}
    </ul>
  )
}

export const Warnings = ({ task: { warningCount = 0, warnings = [] } }: { task: Detailed }): VNode | null =>
  warnings.length === 0 ? null : (
    <ul class="warnings">
      {warnings.map((warning) => (
        <li>{plain(warning)}</li>
      ))}
      {warningCount > warnings.length && (
        <li class="quiet">Left out: {plural(warningCount - warnings.length, "warning")}</li>
      )}
    </ul>
  )

const linesInBlock = 500

/** A browser lays out only the blocks that are in sight. */
const blocksOf = (lines: ReadonlyArray<string>): Array<VNode> =>
  Array.chunksOf(lines, linesInBlock).map((block) => (
    <div class={lines.length > linesInBlock ? "block" : undefined} style={`--lines:${block.length}`}>
      {`${block.map(withoutControls).join("\n")}\n`}
    </div>
  ))

export const Log = ({ isOpen, task }: { task: Detailed; isOpen: boolean }): VNode | null => {
  const { log = [], logCount = 0, logGapAt = 0 } = task
  if (logCount === 0) return null
  const missing = logCount - log.length
  return (
    <details id={`log-${task.id}`} open={isOpen}>
      <summary class="more">
        Log: {plural(logCount, "line")}
        {missing > 0 && `, ${number(missing)} left out`}
      </summary>
      <div class="log" tabindex={0} role="group" aria-label={`Log of ${labelOf(task)}`}>
        <div>
          {blocksOf(log.slice(0, logGapAt))}
          {missing > 0 && <div class="gap">Left out here: {plural(missing, "line")}</div>}
          {blocksOf(log.slice(logGapAt))}
        </div>
      </div>
    </details>
  )
}
