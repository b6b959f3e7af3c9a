import { Effect, FileSystem, Result, Stream } from "effect"
import { Progress, Sipper, Task } from "sipper"
import { Http } from "sipper-platform"
import type { Folder, Job } from "./folder.ts"
import { offeredName, withGzipSuffix } from "./names.ts"

export type Outcome =
  | { readonly name: string; readonly status: "saved"; readonly size: number; readonly verified: boolean }
  | { readonly name: string; readonly status: "kept" }
  | { readonly name: string; readonly status: "failed"; readonly error: string }

export interface Settings {
  readonly concurrency: number
  readonly connections: number
  readonly limiter: Http.Limiter
  /** What to do about a file that is there: keep it, check it again, or fetch it again. */
  readonly existing: "keep" | "update" | "replace"
  readonly raw: boolean
}

const isFile = Effect.fn(
  function* ({ path }: Job) {
    return (yield* (yield* FileSystem.FileSystem).stat(path)).type === "File"
  },
  Effect.orElseSucceed(() => false)
)

const isGzip = Effect.fn(function* (path: string) {
  const [start] = yield* Stream.runCollect((yield* FileSystem.FileSystem).stream(path, { bytesToRead: 2 }))
  return start?.[0] === 0x1f && start[1] === 0x8b
})

/** The name that the server offers for a file that it has sent. */
const nameFrom = Effect.fn(function* ({ headers, path }: Http.Saved) {
  const name = offeredName(headers["content-disposition"])
  return name && /gzip/i.test(headers["content-encoding"] ?? "") ? withGzipSuffix(name, yield* isGzip(path)) : name
})

/** `"keep"` trusts a file that it has verified until its size, time or inode changes. `"verify"` reads it every time. */
const ifExistsFor = ({ checksum }: Job, existing: Settings["existing"]): Http.FileOptions["ifExists"] => {
  if (existing === "replace") return "replace"
  if (checksum === undefined) return "revalidate"
  return existing === "update" ? "verify" : "keep"
}

const optionsFor = (job: Job, { connections, existing, limiter, raw }: Settings): Http.FileOptions => ({
  checksum: job.checksum,
  connections,
  limiter,
  decode: raw ? false : undefined,
  ifExists: ifExistsFor(job, existing)
})

/** Downloads what is missing or has changed, as one task with a child for each file. */
export const downloadAll = Effect.fn(function* ({ jobs, rename }: Folder, settings: Settings) {
  const { concurrency, existing } = settings
  const outcomes = new Map(jobs.map((job): [Job, Outcome] => [job, { name: job.name, status: "kept" }]))
  // `downloadFile` puts a file at its path only when it is whole, so one that is there needs no second download.
  const present = new Set(yield* Effect.filter(jobs, isFile))
  const due = jobs.filter((job) => !present.has(job) || job.checksum !== undefined || existing !== "keep")

  const outcomeOf = Effect.fn(function* (job: Job, saved: Http.Saved) {
    if (saved.cached) return yield* Effect.as(Task.skip("already there"), { name: job.name, status: "kept" } as const)
    const offered = present.has(job) ? undefined : yield* nameFrom(saved)
    const name = offered === undefined ? job.name : rename(job, offered)
    return { name, status: "saved", size: saved.size, verified: job.checksum !== undefined } as const
  })

  const download = (job: Job) =>
    Http.downloadFile(job.url, job.path, optionsFor(job, settings)).pipe(
      Sipper.transform(Effect.flatMap((saved) => outcomeOf(job, saved))),
      Progress.withRate,
      Sipper.throttleProgress("100 millis"),
      Task.track(job.name)
    )

  const record = (results: ReadonlyArray<Result.Result<Outcome, Error>>) => {
    due.forEach((job, index) => {
      const failed = ({ message }: Error): Outcome => ({ name: job.name, status: "failed", error: message })
      outcomes.set(job, Result.getOrElse(results[index]!, failed))
    })
    // Failing here gives the overall bar the mark of a failure.
    const failures = results.filter(Result.isFailure).length
    return failures === 0 ? Effect.void : Effect.fail(`${failures} of ${results.length} failed`)
  }

  // The total size is unknown until the last file has started. The plan lets the bars count the files meanwhile.
  if (due.length > 0) {
    const all = Progress.forEach(due, download, { concurrency, unit: "bytes", mode: "result" })
    yield* Task.plan(due.map(({ name }) => name)).pipe(
      Effect.andThen(all),
      Effect.flatMap(record),
      Task.trackEffect("Total"),
      Effect.ignore
    )
  }
  return [...outcomes.values()]
})
