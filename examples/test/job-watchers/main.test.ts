import { expect, it } from "vitest"
import { runExample } from "../run.ts"

it("every watcher of the job-watchers example sees the last state and the result", async () => {
  const { code, stderr, stdout } = await runExample("job-watchers/main.ts")
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
  const linesOf = (name: string) => stdout.split("\n").filter((line) => line.startsWith(`${name}: `))
  for (const name of ["steady", "late", "restless", "afterwards"]) {
    expect(linesOf(name).slice(-2)).toEqual([`${name}: 12 / 12 frames (100%)`, `${name}: got 12 frames`])
  }
  expect(linesOf("restless")).toContain("restless: left")
  expect(linesOf("afterwards")).toHaveLength(2)
})
