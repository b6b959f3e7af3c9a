import { AsyncResult } from "effect/reactivity"
import { type ReactNode, useEffect, useState } from "react"
import type { Failure } from "./atoms.ts"
import { explain } from "./words.ts"

/** Most waits are over within a second, and are not worth a word. */
const AfterASecond = ({ text }: { readonly text: string }): ReactNode => {
  const [isDue, setDue] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), 1000)
    return () => clearTimeout(timer)
  }, [])
  return isDue && text
}

interface Props {
  readonly of: AsyncResult.AsyncResult<unknown, Failure>
  readonly isWaiting?: boolean
  readonly waiting: string
}

/** Says that a call takes long, or why it failed. A screen reader hears it best from an element that was there before. */
export const Notice = ({ of: result, isWaiting = result.waiting, waiting }: Props): ReactNode => (
  <p role="alert">
    {AsyncResult.isFailure(result) && !result.waiting
      ? explain(result.cause)
      : isWaiting && <AfterASecond text={waiting} />}
  </p>
)
