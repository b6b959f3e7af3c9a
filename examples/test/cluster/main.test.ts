import { expect, it } from "vitest"
import { runExample, withoutTimes } from "../run.ts"
import { answers, resultsOf } from "./answers.ts"

it("the cluster example runs in one process, and shows each job's own tasks under it", async () => {
  const { code, stderr, stdout } = await runExample("cluster/main.ts", [], { env: { FORCE_COLOR: "0" } })
  expect(code, stdout + stderr).toBe(0)
  expect(resultsOf(stdout)).toEqual(answers.map((answer) => ({ answer, runner: "this process" })))
  for (let job = 1; job <= answers.length; job++) {
    for (const half of ["lower", "upper"]) {
      expect(withoutTimes(stderr)).toContain(
        `[done] job ${job} > on this process > ${half} half: 10,000 / 10,000 numbers (100%)\n`
      )
    }
  }
})
