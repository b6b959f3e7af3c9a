import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Emulator, openBars, withoutSpinners } from "../../packages/sipper-platform/test/bars/emulator.ts"
import { ask } from "../agent/agent.ts"
import { MockModel } from "../agent/mockModel.ts"
import { ToolsLive } from "../agent/tools.ts"
import { runExample, withoutTimes } from "./run.ts"

const answer =
  "Build 812 timed out after 5 ms. Both src/part4.ts and src/part13.ts set a timeout of 5, which was probably meant as seconds."

describe("the agent example", () => {
  it.effect("draws its tools side by side, the wait for a retry, and the newest tokens", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(Effect.provide(ask("Why?"), [MockModel, ToolsLive]))
      const screens = yield* Effect.forEach([1005, 1000, 1200, 500], bars.after)
      expect(screens.map((rows) => withoutSpinners(rows).join("\n")).join("\n\n")).toMatchInlineSnapshot(`
        "* agent                                                                    1.0s
          * turn 1                                                                 1.0s
            │ I will read the log and search the code.
            › read log 812    ━━━━━─────    3 MiB / 6 MiB (50%)  5 MiB/s  ETA 1s   0.6s
            › search timeout  ━━━━━━━───          14 / 20 (70%)     26/s  ETA 1s   0.6s

        * agent (1 done)                                                           2.0s
          ✓ turn 1 (2/2) 9 tokens                                                  1.6s
            ✓ read log 812            ━━━━━━━━━━━   6 MiB / 6 MiB (100%)           1.2s
            ✓ search timeout 2 found  ━━━━━━━━━━━         20 / 20 (100%)           0.8s
          * turn 2  attempt 2 in 0.6s: Mock.streamText: Rate limit exceeded        0.4s

        * agent (1 done)                                                           3.2s
          ✓ turn 1 (2/2) 9 tokens                                                  1.6s
            ✓ read log 812            ━━━━━━━━━━━   6 MiB / 6 MiB (100%)           1.2s
            ✓ search timeout 2 found  ━━━━━━━━━━━         20 / 20 (100%)           0.8s
          * turn 2 attempt 2                                                       1.6s
            │ …th src/part4.ts and src/part13.ts set a timeout of 5, which was probably

        ✓ agent (2/2)                                                              3.3s
          ✓ turn 1 (2/2) 9 tokens                                                  1.6s
            ✓ read log 812            ━━━━━━━━━━━   6 MiB / 6 MiB (100%)           1.2s
            ✓ search timeout 2 found  ━━━━━━━━━━━         20 / 20 (100%)           0.8s
          ✓ turn 2 22 tokens, attempt 2                                            1.8s"
      `)
    })
  )

  it("logs each reply on one line in a pipe, and prints the answer", async () => {
    const env = { FORCE_COLOR: "0", GITHUB_ACTIONS: "" }
    const { code, stderr, stdout } = await runExample("agent/main.ts", [], { env })
    // The tools may end in either order.
    const lines = withoutTimes(stderr).match(/^\[(?!running).*/gm) ?? []
    expect(lines.splice(1, 2).sort()).toEqual([
      "[done] agent > turn 1 > read log 812: 6 MiB / 6 MiB (100%)",
      "[done] agent > turn 1 > search timeout: 20 / 20 (100%), 2 found"
    ])
    expect(lines).toEqual([
      "[log] agent > turn 1: I will read the log and search the code.",
      "[done] agent > turn 1: 9 tokens",
      "[retrying] agent > turn 2: attempt 2 in 1.0s: Mock.streamText: Rate limit exceeded",
      `[log] agent > turn 2: ${answer}`,
      "[done] agent > turn 2: 22 tokens, attempt 2",
      "[done] agent"
    ])
    expect([code, stdout]).toEqual([0, `${answer}\n`])
  })
})
