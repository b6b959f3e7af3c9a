// Which steps a retry runs again: those whose failure ended the run. A failure that the work has dealt with must stay
// stored. If it were run again and succeeded, the step that took its place would have been done as well.
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import * as Predicate from "effect/Predicate"

interface Failure {
  readonly name: string
  /** The step's key, and those of the steps inside it that made it fail. */
  readonly keys: Array<string>
  readonly errors: ReadonlyArray<unknown>
}

const errorsOf = ({ reasons }: Cause.Cause<unknown>): Array<unknown> =>
  reasons.flatMap((reason) =>
    Cause.isFailReason(reason) ? [reason.error] : Cause.isDieReason(reason) ? [reason.defect] : []
  )

/** The objects and strings that the errors hold, as one does in its `cause` or in a list of failures. */
const valuesIn = (errors: ReadonlyArray<unknown>): Set<unknown> => {
  const found = new Set<unknown>()
  let level = errors
  for (let depth = 0; depth < 3; depth++) {
    level = level
      .filter((each) => Predicate.isObjectOrArray(each) && !ArrayBuffer.isView(each))
      .flatMap((object) => Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value))
      .filter((each) => (Predicate.isObjectOrArray(each) || Predicate.isString(each)) && !found.has(each))
    for (const value of level) found.add(value)
  }
  return found
}

/** The failed steps and children of a run, or of the body of one activity. */
export class Trail {
  /** Whether the activity whose body this is has failed in this run. */
  hasFailed = false
  /** By the names of their steps. One that has been tried again since is left out. */
  private readonly failures = new Map<string, Failure>()
  /** The failures since the work last began something. Nothing has taken their place. */
  private open: Array<Failure> = []
  /** The newest failure, unless its step has been tried again since. */
  private newest: Failure | undefined
  private readonly unseen: Array<string> = []

  /** The work begins a step, a child or a wait. */
  begin(name?: string): void {
    this.open = []
    if (name !== undefined) this.failures.delete(name)
    if (name === this.newest?.name) this.newest = undefined
  }

  fail(name: string, keys: Array<string>, cause: Cause.Cause<unknown>): void {
    this.newest = { name, keys, errors: errorsOf(cause) }
    this.failures.set(name, this.newest)
    this.open.push(this.newest)
  }

  /** These failures were stored, but the work was interrupted before it got them. */
  failUnseen(keys: ReadonlyArray<string>): void {
    for (const key of keys) this.unseen.push(key)
  }

  /** The job has stored a failure as its own answer, as a race of steps does. It passes on the newest failure. */
  passOn(key: string): void {
    if (this.open.length === 0) this.fail(key, [], Cause.empty)
    this.newest?.keys.push(key)
  }

  /**
   * The failures that nothing has dealt with, and those whose errors the cause has or holds. An error that is no object, or
   * has been stored and read back, can only be compared by value. If it is the cause's own, it may be a new one that is just
   * equal, so only the newest failure is compared with it.
   */
  blame(cause: Cause.Cause<unknown>, wasStored = false): Array<string> {
    const thrown = errorsOf(cause)
    const held = valuesIn(thrown)
    const equalsOne = (values: ReadonlyArray<unknown>, error: unknown): boolean =>
      values.some((each) => Equal.equals(each, error))
    const isThere = (error: unknown): boolean =>
      held.has(error) ||
      (Predicate.isObjectOrArray(error) && thrown.includes(error)) ||
      (wasStored && equalsOne([...held], error))
    const byValue = thrown.filter((error) => wasStored || !Predicate.isObjectOrArray(error))
    const blamed = [
      ...this.open,
      ...[...this.failures.values()].filter(({ errors }) => errors.some(isThere)),
      ...(this.newest?.errors.some((error) => equalsOne(byValue, error)) ? [this.newest] : [])
    ]
    return [...new Set([...this.unseen, ...blamed.flatMap(({ keys }) => keys)])]
  }
}

export const CurrentTrail: Context.Reference<Trail | undefined> = /* @__PURE__ */ Context.Reference<Trail | undefined>(
  "sipper-platform/Job/CurrentTrail",
  { defaultValue: () => undefined }
)

export const noteBegin: Effect.Effect<void> = /* @__PURE__ */ Effect.map(CurrentTrail, (trail) => trail?.begin())
