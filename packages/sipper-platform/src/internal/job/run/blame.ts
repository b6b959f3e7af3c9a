// Which steps a retry runs again: those whose failure ended the run. A failure that the work has dealt with must stay
// stored. If it were run again and succeeded, the step that took its place would have been done as well.
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Predicate from "effect/Predicate"

interface Failure {
  /** The step's key, and those of the steps inside it that made it fail. */
  readonly keys: Array<string>
  readonly errors: ReadonlyArray<unknown>
}

const errorsOf = ({ reasons }: Cause.Cause<unknown>): Array<unknown> =>
  reasons.flatMap((reason) =>
    Cause.isFailReason(reason) ? [reason.error] : Cause.isDieReason(reason) ? [reason.defect] : []
  )

/** The objects that the errors are or hold, as one does in its `cause` or in a list of failures. */
const objectsIn = (errors: ReadonlyArray<unknown>): Set<unknown> => {
  const found = new Set<unknown>()
  let level = errors
  for (let depth = 0; depth < 4; depth++) {
    const objects = level
      .filter(Predicate.isObjectOrArray)
      .filter((each) => !found.has(each) && !ArrayBuffer.isView(each))
    for (const object of objects) found.add(object)
    level = objects.flatMap((object) =>
      Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value)
    )
  }
  return found
}

/** The failed steps of a run, or of the body of one activity. */
export class Trail {
  private readonly failures: Array<Failure> = []
  /** The newest failure, unless the work has begun another step since. */
  private last: Failure | undefined

  begin(): void {
    this.last = undefined
  }

  fail(keys: Array<string>, cause: Cause.Cause<unknown>): void {
    this.failures.push((this.last = { keys, errors: errorsOf(cause) }))
  }

  /** The job has stored a failure as its own answer, as a race of steps does. It passes on the newest failure. */
  passOn(key: string): void {
    if (this.last) this.last.keys.push(key)
    else this.fail([key], Cause.empty)
  }

  /** The steps whose very errors are in the cause. If the work has made another error of it, that is the newest failure. */
  blame(cause: Cause.Cause<unknown> = Cause.empty): Array<string> {
    const objects = objectsIn(errorsOf(cause))
    const found = this.failures.filter(({ errors }) => errors.some((error) => objects.has(error)))
    return (found.length > 0 ? found : this.last ? [this.last] : []).flatMap(({ keys }) => keys)
  }
}

export const CurrentTrail: Context.Reference<Trail | undefined> = /* @__PURE__ */ Context.Reference<Trail | undefined>(
  "sipper-platform/Job/CurrentTrail",
  { defaultValue: () => undefined }
)
