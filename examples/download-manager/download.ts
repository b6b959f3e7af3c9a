import { Effect, FileSystem, Result } from "effect"
import { Progress, Sipper, Task } from "sipper"
import { Fs, Http } from "sipper-platform"
import type { Job } from "./folder.ts"

export type Outcome =
  | { readonly name: string; readonly status: "saved"; readonly size: number; readonly verified: boolean }
  | { readonly name: string; readonly status: "kept" }
  | { readonly name: string; readonly status: "failed"; readonly error: string }

/** `downloadFile` puts a file at its path only when it is whole, so one that is there needs no second download. */
const isFinished = Effect.fn(
  function* ({ checksum, path }: Job) {
    const fs = yield* FileSystem.FileSystem
    if ((yield* fs.stat(path)).type !== "File") return false
    return checksum === undefined || checksum === `sha256:${yield* Fs.hashFile(path)}`
  },
  Effect.orElseSucceed(() => false)
)

const download = ({ checksum, name, path, url }: Job) =>
  Http.downloadFile(url, path, { checksum }).pipe(
    Sipper.map(({ size }): Outcome => ({ name, status: "saved", size, verified: checksum !== undefined })),
    Progress.withRate,
    Sipper.throttleProgress("100 millis"),
    Task.track(name)
  )

/** Downloads what is missing, or everything `again`, as one task with a child for each file. */
export const downloadAll = Effect.fn(function* (
  jobs: ReadonlyArray<Job>,
  { again, concurrency }: { readonly again: boolean; readonly concurrency: number }
) {
  const outcomes = new Map(jobs.map((job): [Job, Outcome] => [job, { name: job.name, status: "kept" }]))
  const missing = again ? jobs : yield* Effect.filter(jobs, (job) => Effect.map(isFinished(job), (done) => !done))

  const record = (results: ReadonlyArray<Result.Result<Outcome, Error>>) => {
    missing.forEach((job, index) => {
      const failed = ({ message }: Error): Outcome => ({ name: job.name, status: "failed", error: message })
      outcomes.set(job, Result.getOrElse(results[index]!, failed))
    })
    // Failing here gives the overall bar the mark of a failure.
    const failures = results.filter(Result.isFailure).length
    return failures === 0 ? Effect.void : Effect.fail(`${failures} of ${results.length} failed`)
  }

  // The total size is unknown until the last file has started. Until then, a count of files says how far the work is.
  let ended = 0
  const counted = (job: Job) => Sipper.transform(download(job), Effect.ensuring(Effect.sync(() => ended++)))
  const withCount = (progress: Progress.Progress) =>
    progress.total === undefined && ended > 0
      ? { ...progress, message: `${ended} of ${missing.length} files` }
      : progress

  if (missing.length > 0) {
    yield* Progress.forEach(missing, counted, { concurrency, unit: "bytes", mode: "result" }).pipe(
      Sipper.mapProgress(withCount),
      Sipper.transform(Effect.flatMap(record)),
      Task.track("Total"),
      Effect.ignore
    )
  }
  return [...outcomes.values()]
})
