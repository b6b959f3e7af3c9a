// What the pages hold.
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Redacted, Schedule, Schema } from "effect"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { collectLogs, Export, hasStatus } from "../job/fixtures.ts"
import { consoleOf, linkOf } from "./client.ts"

const services = Layer.merge(Job.layerMemory, collectLogs().layer)

const filesOf = ({ text }: { text: string }) => Array.from(text.matchAll(/"file":"(\w+)"/g), ([, file]) => file)

it.live("a Redacted value stays hidden wherever it is, and what stands beside it is shown", () => {
  const fields = { place: Schema.String, token: Schema.Redacted(Schema.String) }
  class Account extends Schema.Class<Account>("Account")(fields) {}
  class Inner extends Schema.TaggedError<Inner>()("Inner", fields) {}
  const nested = { account: Account, map: Schema.ReadonlyMap(Schema.String, Account), reason: Inner, ...fields }
  class Refused extends Schema.TaggedError<Refused>()("Refused", nested) {}
  const at = (place: string) => {
    const token = Redacted.make("hunter2")
    const account = new Account({ place: `${place} class`, token })
    const map = new Map([["key", new Account({ place: `${place} map`, token })]])
    return { place, token, account, map, reason: new Inner({ place: `${place} reason`, token }) }
  }
  const retry = Schedule.recurs(1)
  const Login = Job.make("Login", { payload: nested, progress: nested, output: nested, error: Refused, retry })
  const work = Login.toLayer((_, { attempt, id }) =>
    Sipper.gen(function* ({ send }: Sender.Sender<ReturnType<typeof at>>) {
      yield* send(at("progress"))
      return id === "good" ? at("output") : yield* new Refused(at(`error ${attempt}`))
    })
  )
  return Effect.gen(function* () {
    yield* Login.startMany(["good", "bad"].map((id) => ({ id, payload: at("payload") })))
    yield* Effect.andThen(hasStatus(Login, "good", "succeeded"), hasStatus(Login, "bad", "failed"))
    const { get } = yield* consoleOf([Login])
    const pages = yield* Effect.all([get(), get("?kind=Login&job=good"), get("?kind=Login&job=bad")])
    expect(pages.map(({ html }) => html).join()).not.toContain("hunter2")
    const text = pages.map(({ text }) => text).join()
    const places = ["payload", "progress", "output", "error 1", "error 2"].flatMap((place) =>
      ["", " class", " map", " reason"].map((part) => `"${place}${part}"`)
    )
    expect(places.filter((place) => !text.includes(place))).toEqual([])
  }).pipe(Effect.provide(Layer.provideMerge(work, services)))
})

it.effect("a job that no longer fits its Schemas is listed without its values, and can be cancelled", () =>
  Effect.gen(function* () {
    const Earlier = Job.make("Export", { payload: { password: Schema.Redacted(Schema.String) } })
    const job = yield* Earlier.start({ password: Redacted.make("hunter2") })
    yield* Export.start({ file: "fits" })
    const { get, post } = yield* consoleOf([Export])
    const [list, page] = [yield* get(), yield* get({ kind: "Export", job })]
    expect(list.text).toMatch(/"fits".*It does not fit its Schemas/)
    expect(page.text).toContain("Its payload was stored in a form that no longer fits")
    expect(list.html + page.html).not.toContain("hunter2")
    expect((yield* post({ kind: "Export", job, action: "cancel" })).text).toBe("Cancelled the Export job.")
  }).pipe(Effect.provide(services))
)

it.effect("the list is filtered by kind, status, owner and id, and its pages keep the filter", () =>
  Effect.gen(function* () {
    const Import = Job.make("Import", { payload: { file: Schema.String } })
    const [owner, id] = ["a+b & c=d;%", " #1 "]
    const many = Array.from({ length: 51 }, (_, index) => `n${index}`)
    yield* Import.start({ file: "oldest" }, { id })
    yield* Export.startMany(many.map((file) => ({ payload: { file }, owner })))
    yield* Export.start({ file: "later" }, { id: "later", delay: "1 hour" })
    const { get } = yield* consoleOf([Export, Import])

    expect((yield* get()).text).toContain("Export 1 51 0 0 0 0 0 Pause Import 0 1 0 0 0 0 0 Pause")
    expect(filesOf(yield* get("?kind=Import&status=&owner=&id="))).toEqual(["oldest"])
    expect(filesOf(yield* get({ status: "scheduled" }))).toEqual(["later"])
    expect(filesOf(yield* get({ id: "later " }))).toEqual(["later"])
    expect(filesOf(yield* get({ kind: "Import", status: "scheduled" }))).toEqual([])

    const first = yield* get({ owner })
    const second = yield* get(linkOf(first.html, "Older")!)
    expect([filesOf(first), filesOf(second)]).toEqual([many.slice(1).toReversed(), ["n0"]])
    expect(linkOf(second.html, "Older")).toBeUndefined()
    expect(filesOf(yield* get(linkOf(second.html, "← Newest")!))).toEqual(filesOf(first))
    expect(filesOf(yield* get(linkOf((yield* get({ kind: "Import" })).html, "<b>Import")!))).toEqual(["oldest"])
  }).pipe(Effect.provide(services))
)

it.effect.each([
  ["?status=nope", 400, "status must be one of"],
  ["?after=nope", 400, "after must be"],
  ["?kind=%3Cb%3E", 400, "A job's name must be"],
  ["?owner=%00", 400, "An owner must be"],
  ["?parent=1", 400, "parent must be"],
  ["?parentKind=Export&parent=1", 404, "No Export job has this id"],
  ["?kind=Export&job=%00", 404, "This job is not there"],
  ["?kind=__proto__&job=1", 404, "This job is not there"],
  ["?job=1", 404, "This job is not there"],
  ["?id=%E0%A4%A&status=queued&status=nope&__proto__=1", 200, "No job matches."]
] as const)("%s is answered with %i and the reason", ([query, status, reason]) =>
  Effect.gen(function* () {
    const page = yield* (yield* consoleOf([Export])).get(query)
    expect(page).toMatchObject({ status, text: expect.stringContaining(reason) })
  }).pipe(Effect.provide(services))
)

it.effect("a large or deep value is cut before it is drawn, and a job's own progress keeps its fields", () => {
  class Bad extends Schema.TaggedError<Bad>()("Bad", { line: Schema.Int }) {}
  class Outcome extends Schema.Class<Outcome>("Outcome")({ error: Schema.Option(Bad) }) {}
  const progress = { completed: Schema.Int, outcome: Outcome }
  const Big = Job.make("Big", { payload: { deep: Schema.Json, wide: Schema.Array(Schema.Int) }, progress })
  const work = Big.toLayer(() =>
    Sipper.make(({ send }: Sender.Sender<{ completed: number; outcome: Outcome }>) =>
      send({ completed: 1, outcome: new Outcome({ error: Option.some(new Bad({ line: 77 })) }) })
    )
  )
  return Effect.gen(function* () {
    const deep = JSON.parse(`${"[".repeat(100)}"bottom"${"]".repeat(100)}`)
    const job = yield* Big.start({ deep, wide: Array.from({ length: 5000 }, (_, index) => index) })
    yield* Big.watch(job)
    const { get } = yield* consoleOf([Big])
    expect((yield* get()).text).toContain("Its payload is too long to show here.")
    const { text } = yield* get({ kind: "Big", job })
    expect(text).toMatch(/"line": 77 .*\[\(the rest is left out\)\].* 1900, .* \(the rest is left out\)/)
    expect(text).not.toMatch(/bottom|4999/)
  }).pipe(Effect.provide(Layer.provideMerge(work, services)))
})
