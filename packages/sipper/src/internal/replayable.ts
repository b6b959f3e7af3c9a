/** Gives `items` for each run. An iterator can be read only once, and a retry would succeed on what it had left. */
export const replayable = <A>(items: Iterable<A>): (() => Array<A>) => {
  let kept: Array<A> | undefined
  return () => ("next" in Object(items) ? (kept ??= Array.from(items)) : Array.from(items))
}
