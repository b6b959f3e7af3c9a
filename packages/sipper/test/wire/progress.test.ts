import { describe, expect, it } from "@effect/vitest"
import { Progress } from "../../src/index.ts"
import { fixture, json } from "./wire.ts"

const { decode, encode } = json(Progress.Progress)

const values: Array<Progress.Progress> = [
  { completed: 7 },
  { completed: 0, total: 0 },
  { completed: 1.5, total: 80, unit: "bytes", message: 'näme "a"\n', rate: 0.25, etaMillis: 314_000 },
  { completed: 7, total: undefined }
]

describe("Progress on the wire", () => {
  it("encodes to the pinned lines", () => {
    expect(values.map(encode)).toEqual(fixture("progress"))
  })

  it("decodes from the pinned lines", () => {
    expect(fixture("progress").map(decode)).toStrictEqual(values)
  })

  it("drops a field that a later version might add", () => {
    expect(decode('{"completed":1,"colour":"red"}')).toStrictEqual({ completed: 1 })
  })

  it.each([
    ["{}", "completed"],
    ['{"completed":"1"}', "completed"],
    ['{"completed":-1}', "completed"],
    ['{"completed":1e999}', "completed"],
    ['{"completed":1,"total":"Infinity"}', "total"],
    ['{"completed":1,"unit":5}', "unit"],
    ['{"completed":1,"etaMillis":-1}', "etaMillis"]
  ])("refuses %s, and names %s", (line, field) => {
    expect(() => decode(line)).toThrow(`["${field}"]`)
  })

  it.each([Number.NaN, Number.POSITIVE_INFINITY, -1])("refuses to encode a total of %d", (total) => {
    expect(() => encode({ completed: 1, total })).toThrow('["total"]')
  })
})
