import { AsyncResult } from "effect/reactivity"
import { type ReactNode, useEffect, useState } from "react"
import type { Failure } from "./atoms.ts"
import { explain } from "./words.ts"

type Props = Readonly<{ of: AsyncResult.AsyncResult<unknown, Failure>; isWaiting?: boolean; waiting: string }>

/** Says why a call failed, or that it has waited for a second. It is there when empty too, for screen readers. */
export const Notice = ({ of: result, isWaiting = result.waiting, waiting }: Props): ReactNode => {
  const [isLate, setLate] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setLate(isWaiting), isWaiting ? 1000 : 0)
    return () => clearTimeout(timer)
  }, [isWaiting])
  const failure = AsyncResult.isFailure(result) && !result.waiting && explain(result.cause)
  return <p role="alert">{failure || (isLate && waiting)}</p>
}
