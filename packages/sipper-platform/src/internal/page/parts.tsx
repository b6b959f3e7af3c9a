/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// The small pieces that every page is made of.
import type { ComponentChildren, VNode } from "preact"
import { renderToString } from "preact-render-to-string"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import { withoutControls } from "../shared/controls.ts"
import { grouped } from "../shared/figures.ts"
import { labelOf, pathOf, type Row } from "./outline.ts"
import { style } from "./style.ts"
import { number, type State, stateNames, statesOf } from "./words.ts"

interface Document {
  readonly title: string
  /** Its Content Security Policy, beyond the rule that it fetches nothing. */
  readonly policy?: string
  /** Our own rules, beside those that all pages have. It is not escaped. */
  readonly css: string
  readonly body: ComponentChildren
}

export const renderDocument = ({ body, css, policy = "", title }: Document): string =>
  `<!doctype html>${renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="content-security-policy"
          content={`default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; ${policy}`}
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href="data:," />
        <style dangerouslySetInnerHTML={{ __html: style + css }} />
      </head>
      <body>{body}</body>
    </html>
  )}`

export const Section = (props: { id: string; title: string; children: ComponentChildren }): VNode => (
  <section id={props.id}>
    <h2>{props.title}</h2>
    {props.children}
  </section>
)

/** `state` gives the colour and the sign. */
export const Badge = ({ children, state }: { state: State; children: ComponentChildren }): VNode => (
  <span class={`badge ${state}`}>{children}</span>
)

export const CountBadges = ({ counts }: { counts: Task.Counts }): VNode => (
  <p class="badges">
    {statesOf(counts).map(([state, count]) => (
      <Badge state={state}>{`${number(count)} ${stateNames[state]}`}</Badge>
    ))}
  </p>
)

/** A list whose items past the `first` are folded away, so that a browser need not lay them out. */
export const FoldedList = ({
  first,
  items,
  ...rest
}: {
  items: Array<VNode>
  first: number
  class?: string
}): VNode => (
  <ul {...rest}>
    {items.slice(0, first)}
    {items.length > first && (
      <li>
        <details>
          <summary class="more">{number(items.length - first)} more</summary>
          <ul {...rest}>{items.slice(first)}</ul>
        </details>
      </li>
    )}
  </ul>
)

/** A task's label after those of the tasks around it. It leads to the task's row in the timeline. */
export const TaskLink = ({ row }: { row: Row }): VNode => (
  <a href={`#task-${row.task.id}`} class="path">
    <span class="quiet">{pathOf(row).map((label) => `${label} › `)}</span>
    {labelOf(row.task)}
  </a>
)

export const Figure = ({ progress, isMoving }: { progress: Progress.Progress; isMoving: boolean }): VNode => {
  const fraction = Progress.fraction(progress)
  const amount = (progress.completed > 0 || progress.total !== undefined) && grouped(Progress.format(progress))
  return (
    <span class="figure">
      {isMoving && fraction._tag === "Some" && <progress value={fraction.value} aria-label="Progress" />}
      {withoutControls([amount, progress.message].filter(Boolean).join(" · "))}
    </span>
  )
}
