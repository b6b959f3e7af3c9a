import * as Result from "effect/Result"

/** Gives `items` for each run. An iterator can be read only once, and a retry would succeed on what it had left. */
export const replayable = <A>(items: Iterable<A>): (() => Array<A>) => {
  const read = (): Array<A> => Array.from(items)
  let kept: Result.Result<Array<A>, unknown> | undefined
  return "next" in Object(items) ? () => Result.getOrThrow((kept ??= Result.try(read))) : read
}
