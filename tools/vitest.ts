import type { ViteUserConfig } from "vitest/config"

// Vitest prints a failure with `Map.groupBy`, which Node 20 lacks. Tests run in other processes and do not see this.
if (!("groupBy" in Map)) {
  const groupBy = <A, K>(items: Iterable<A>, keyOf: (item: A) => K): Map<K, Array<A>> => {
    const groups = new Map<K, Array<A>>()
    for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
    return groups
  }
  Object.assign(Map, { groupBy })
}

/** A vitest configuration that runs the packages from their source, with no build. */
export const fromSource = (test: NonNullable<ViteUserConfig["test"]>): ViteUserConfig => ({
  ssr: { resolve: { conditions: ["sipper-source", "node"] } },
  test
})
