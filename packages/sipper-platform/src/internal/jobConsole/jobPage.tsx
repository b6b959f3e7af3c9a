/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// The page of one job.
import * as Schema from "effect/Schema"
import type { ComponentChildren, VNode } from "preact"
import * as Task from "sipper/Task"
import { Failures } from "../page/failures.tsx"
import { endOf, outlineOf } from "../page/outline.ts"
import { Badge, Figure, Section } from "../page/parts.tsx"
import { Timeline } from "../page/timeline.tsx"
import { cleanUpMillis, troublesOf } from "../page/troubles.ts"
import { dateTime, duration, number, plain } from "../page/words.ts"
import { withoutControls } from "../shared/controls.ts"
import { plural } from "../shared/figures.ts"
import { hrefOf, statusStates } from "./address.ts"
import { isProgress, JobActions, JobTable, Relative, StatusBadge } from "./jobTable.tsx"
import type { History, JobData } from "./read.ts"
import { formatValue } from "./values.ts"

const isTree = /* @__PURE__ */ Schema.is(Task.Tree)

const isOnlyProgress = (value: unknown): boolean =>
  isProgress(value) && Object.keys(value).every((key) => /^(completed|total|unit|message|rate|etaMillis)$/.test(key))

const longestValue = 100_000

const Text = ({ label, text, most = longestValue }: { label: string; text: string; most?: number }): VNode => (
  <div class="value" tabindex={0} role="group" aria-label={label}>
    {plain(text.slice(0, most))}
    {text.length > most && <div class="gap">Left out here: {plural(text.length - most, "character")}</div>}
  </div>
)

const Value = ({ text, title }: { title: string; text: string | false | undefined }): VNode | null =>
  text ? (
    <Section id={title.toLowerCase().replaceAll(" ", "-")} title={title}>
      <Text label={title} text={text} />
    </Section>
  ) : null

const Facts = ({ job, kinds, now }: JobData): VNode => {
  const { attempt, createdAt, dueAt, endedAt, owner, parent, priority, startedAt, worker } = job
  const time = (at: Date | undefined): VNode | undefined =>
    at && (
      <>
        <Relative time={at} now={now} />
        <div class="quiet">{dateTime(at)}</div>
      </>
    )
  const parentName = parent && withoutControls(`${parent.name} ${parent.id}`)
  const facts: Record<string, ComponentChildren> = {
    Attempt: number(attempt),
    Created: time(createdAt),
    Started: time(startedAt),
    Due: time(dueAt),
    Ended: time(endedAt),
    Priority: priority,
    Owner: owner !== undefined && <a href={hrefOf({ owner })}>{withoutControls(owner)}</a>,
    Worker: worker && withoutControls(worker),
    Parent:
      parent && kinds.has(parent.name) ? (
        <a href={hrefOf({ kind: parent.name, job: parent.id })}>{parentName}</a>
      ) : (
        parentName
      )
  }
  return (
    <dl class="card">
      {Object.entries(facts).map(([term, fact]) =>
        fact ? (
          <div data-key={term}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </div>
        ) : null
      )}
    </dl>
  )
}

/** A worker shows each second that it lives. */
const longestQuiet = 10_000

const silentSince = ({ history: { workerSeenAt }, now }: JobData): Date | undefined =>
  workerSeenAt && now - workerSeenAt.getTime() > longestQuiet ? workerSeenAt : undefined

const waitsDurably = ({ job }: JobData): boolean => job.status === "waiting" && job.worker === undefined

/** Why the job does not move, where its status does not say. */
const noticeOf = (data: JobData): string | undefined => {
  const since = silentSince(data)
  if (since)
    return `Its worker has been silent since ${dateTime(since)}. If that has died, the next live worker takes the job back.`
  if (data.isPaused) return `${data.job.name} is paused, so no worker takes this job.`
  return waitsDurably(data) ? "It waits for a clock or an answer, and needs no worker until then." : undefined
}

const Head = (data: JobData): VNode => {
  const { job } = data
  const notice = noticeOf(data)
  return (
    <div class="head">
      <h1>
        <a href={hrefOf({ kind: job.name })}>{job.name}</a> <code>{withoutControls(job.id)}</code>
      </h1>
      <p>
        <StatusBadge job={job} />{" "}
        {isProgress(job.progress) && <Figure progress={job.progress} isMoving={job.endedAt === undefined} />}
      </p>
      <JobActions job={job} />
      {notice && <p class="card marked interrupted">{notice}</p>}
      <Facts {...data} />
    </div>
  )
}

const Result = ({ job }: JobData): VNode => (
  <>
    <Value title="Why its values cannot be shown" text={job.unreadable} />
    <Value title="Result" text={job.output !== undefined && formatValue(job.output)} />
    <Value title="Error" text={"error" in job && formatValue(job.error)} />
    <Value title="Defect or timeout" text={job.defect} />
  </>
)

/** A tree is stored only when it changes, so its running tasks have gone on for as long as their worker has lived. */
const asOfNow = (task: Task.Entry, data: JobData): Task.Entry => {
  const { elapsedMillis = 0, outcome, startedAt } = task
  if (outcome !== undefined || startedAt === undefined) return task
  const until = silentSince(data)?.getTime() ?? data.now
  return { ...task, elapsedMillis: Math.max(elapsedMillis, until - startedAt) }
}

/** A durable wait interrupts the run, but the tasks that it stopped go on in the next. */
const asWaiting = (tasks: ReadonlyArray<Task.Entry>): Array<Task.Entry> => {
  const end = Math.max(...tasks.map(endOf))
  const stopped = tasks.filter((task) => task.outcome === "interrupted" && end - endOf(task) <= cleanUpMillis)
  return tasks.map((task) => {
    if (!stopped.includes(task)) return task
    const { children } = task
    const moved = Math.min(stopped.filter(({ parentId }) => parentId === task.id).length, children?.interrupted ?? 0)
    return {
      ...task,
      outcome: undefined,
      status: "waits",
      children: children && {
        ...children,
        interrupted: children.interrupted - moved,
        running: children.running + moved
      }
    }
  })
}

const Tasks = (data: JobData): VNode | null => {
  const {
    history: { tasks: tree },
    job
  } = data
  if (tree === undefined || tree.tasks.length === 0) return null
  const outline = outlineOf(waitsDurably(data) ? asWaiting(tree.tasks) : tree.tasks.map((task) => asOfNow(task, data)))
  const troubles = troublesOf(outline)
  return (
    <div data-key={tree.runId}>
      <Failures troubles={troubles} />
      <Section id="tasks" title={job.worker === undefined ? "Tasks of its last run" : "Tasks"}>
        <Timeline outline={outline} troubles={troubles} />
        {tree.omitted > 0 && <p class="more">Left out in all: {plural(tree.omitted, "task")}</p>}
      </Section>
    </div>
  )
}

const Attempt = (attempt: History["attempts"][number]): VNode => {
  const { defect, endedAt, error, outcome, startedAt } = attempt
  const text = "error" in attempt ? formatValue(error) : defect
  return (
    <li class="card" data-key={attempt.attempt}>
      <h3>
        Attempt {number(attempt.attempt)}
        <Badge state={outcome === "crashed" ? "failure" : statusStates[outcome]}>{outcome}</Badge>
        <span class="quiet">
          {outcome === "crashed" && "Its worker died or froze."}
          {endedAt && dateTime(endedAt)}
          {endedAt && startedAt && `, after ${duration(endedAt.getTime() - startedAt.getTime())}`}
        </span>
      </h3>
      {text && <Text label={`Error of attempt ${attempt.attempt}`} text={text} most={5000} />}
    </li>
  )
}

const Attempts = ({ history: { attempts } }: JobData): VNode | null => {
  const earlier = (attempts[0]?.attempt ?? 1) - 1
  return attempts.length === 0 ? null : (
    <Section id="attempts" title="Earlier attempts">
      <ul class="cards">
        {attempts.toReversed().map((attempt) => (
          <Attempt {...attempt} />
        ))}
      </ul>
      {earlier > 0 && <p class="more">Left out: {plural(earlier, "earlier attempt")}</p>}
    </Section>
  )
}

const Children = ({ children: jobs, hasMoreChildren, job, now }: JobData): VNode | null =>
  jobs.length === 0 ? null : (
    <Section id="children" title="Children">
      <JobTable jobs={jobs} now={now} />
      <nav aria-label="Children">
        {hasMoreChildren && <a href={hrefOf({ parentKind: job.name, parent: job.id })}>All its children →</a>}
      </nav>
    </Section>
  )

export const jobPage = (data: JobData | undefined): Array<VNode> => {
  if (data === undefined) {
    return [
      <div class="head">
        <h1>This job is not there</h1>
        <p>
          It was removed, has expired, never existed, or is of a kind that this console does not show.{" "}
          <a href="?">See all jobs.</a>
        </p>
      </div>
    ]
  }
  const { payload, progress } = data.job
  const isOwnProgress = progress !== undefined && !isOnlyProgress(progress) && !isTree(progress)
  return [
    <Head {...data} />,
    <Result {...data} />,
    <Tasks {...data} />,
    <Value title="Progress" text={isOwnProgress && formatValue(progress)} />,
    <Value title="Payload" text={payload !== undefined && formatValue(payload)} />,
    <Attempts {...data} />,
    <Children {...data} />
  ]
}
