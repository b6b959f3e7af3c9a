import { expect, it } from "vitest"
import { runExample } from "../run.ts"
import { transports } from "./connect.ts"

it("the RPC example shows progress, an output, an error and a timeout on each transport", async () => {
  const { code, stderr, stdout } = await runExample("rpc/main.ts", [], { tsx: true })
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
  for (const transport of transports) {
    const lines = stdout.split("\n").filter((line) => line.startsWith(`${transport}: `))
    expect(lines.slice(-4)).toEqual([
      expect.stringContaining("(100%)"),
      expect.stringContaining("148933 primes, counted at "),
      `${transport}: refused, the limit is 100000000`,
      `${transport}: gave up, which interrupts the handler`
    ])
  }
})
