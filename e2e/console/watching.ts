// What the pages show, and what an update leaves alone.
import { Effect, Latch, Queue } from "effect"
import { Task } from "sipper"
import { expect, it } from "vitest"
import { button, expectToFitPhone, follow, hasFocus, isLive, patience, shows, tabTo, type Visit } from "./operator.ts"
import { BadFile, Encode, Mail, startJobs } from "./servers.ts"

export const watching = (visit: Visit) => {
  it("the counts and the list change over one connection, around the focus and a half-typed filter", async () => {
    const mayEnd = Latch.makeUnsafe()
    const { run, serve } = startJobs((file) =>
      Task.report({ completed: 3, total: 4, unit: "parts" }).pipe(Effect.andThen(mayEnd.await), Effect.as(file))
    )
    const { page, streams } = await visit((await serve()).url)
    const [counts, list] = [page.locator(".counts"), page.locator(".jobs tbody")]
    await shows(page.locator("main"), "There are no jobs yet.")

    await tabTo(page.getByRole("combobox", { name: "Kind" }))
    await page.keyboard.type("Mail")
    await tabTo(page.getByLabel("Owner"))
    await page.keyboard.type("an")
    await run(Encode.start("talk.mov"))
    await shows(counts, "Encode 0 0 1 0 0 0 0")
    await shows(list, /"talk.mov" running .*3.*4 parts/)
    await page.keyboard.type("n")

    const link = list.getByRole("link", { name: "Encode" })
    await tabTo(link)
    await run(Effect.andThen(Mail.start("to ann", { owner: "ann" }), Mail.start("to bob", { owner: "bob" })))
    mayEnd.openUnsafe()
    await shows(counts, "Encode 0 0 0 0 1 0 0 Pause Mail 0 2 0")
    await shows(list, /"to bob" queued.*"to ann" queued.*"talk.mov" succeeded/)
    expect([await hasFocus(link), streams.length]).toEqual([true, 1])

    await tabTo(button(page, "Filter"))
    await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")])
    expect(new URL(page.url()).search).toBe("?kind=Mail&status=&owner=ann&id=")
    await shows(list, /^Mail \S+ "to ann" queued ann [^"]*$/)
  })

  it("no row comes or goes under the pointer, and the row with the focus stays", async () => {
    const { run, serve } = startJobs()
    await run(Effect.forEach(["a", "b"], (id) => Mail.start(id, { id })))
    const { page } = await visit(`${(await serve()).url}?status=queued`)
    const rows = page.locator(".jobs tbody")
    // The hold would run out on a slow machine.
    await page.clock.setFixedTime(Date.now())
    await rows.hover()
    await run(Effect.andThen(Mail.start("c", { id: "c" }), Mail.cancel("b")))
    await shows(page.locator(".counts"), "Mail 0 2 0 0 0 0 1")
    await page.getByText("The list holds still").waitFor()
    await shows(rows, /^Mail b "b" [^"]* "a" [^"]*$/)
    await page.mouse.move(0, 0)
    await shows(rows, /^[^"]* "c" [^"]* "a" [^"]*$/)

    await tabTo(button(page, "Cancel Mail job a"))
    await run(Mail.cancel("a"))
    await shows(page.locator(".gone"), '"a"')
    expect(await hasFocus(button(page, "Cancel Mail job a"))).toBe(true)
    await page.keyboard.press("Shift+Tab")
    await page.keyboard.press("Shift+Tab")
    await shows(rows, /^[^"]* "c" [^"]*$/)
  })

  it("a running job's tasks and log are live, and what is unfolded, folded or selected stays so", async () => {
    const batches = Effect.runSync(Queue.unbounded<number>())
    let count = 0
    const logNext = Effect.suspend(() => Task.log(`segment ${++count}.`))
    const logBatches = Effect.forever(Effect.flatMap(Queue.take(batches), (n) => Effect.replicateEffect(logNext, n)))
    const { run, serve } = startJobs(() =>
      Effect.gen(function* () {
        yield* Task.plan(["probe", "encode", "upload"])
        yield* Task.trackEffect(Task.log("h264"), "probe")
        return yield* Task.trackEffect(logBatches, "encode")
      })
    )
    const id = await run(Encode.start("talk.mov"))
    Queue.offerUnsafe(batches, 12)
    // A row is unfolded if its task runs when it is first shown.
    await expect.poll(async () => JSON.stringify(await run(Encode.history(id))), patience).toContain("segment")
    const { page } = await visit(`${(await serve()).url}?kind=Encode&job=${id}`)
    const [tasks, log] = [page.locator("#tasks"), page.getByRole("group", { name: "Log of encode" })]
    await shows(tasks, /probe succeeded [\d.]+ m?s encode running .* segment 12\. upload pending/)

    const probe = page.locator("summary", { hasText: "probe" })
    await tabTo(probe)
    await page.keyboard.press("Enter")
    await log.evaluate((log) => {
      const text = document.createTreeWalker(log, NodeFilter.SHOW_TEXT).nextNode()!
      const at = text.textContent!.indexOf("segment 11.")
      getSelection()!.setBaseAndExtent(text, at, text, at + "segment 11.".length)
    })
    // The log grows, and then its first lines are left out.
    for (const [lines, last] of [
      [3, "segment 15."],
      [10, "segment 25."]
    ] as const) {
      Queue.offerUnsafe(batches, lines)
      await shows(log, last)
      expect(await page.evaluate(() => String(getSelection()))).toBe("segment 11.")
    }
    await shows(log, `Left out here: 5 lines ${Array.from({ length: 20 }, (_, n) => `segment ${n + 6}.`).join(" ")}`)

    await tabTo(page.locator("summary.row", { hasText: /^encode/ }))
    await page.keyboard.press("Space")
    Queue.offerUnsafe(batches, 1)
    await page.getByText("segment 26.").waitFor({ state: "attached" })
    expect(await tasks.innerText()).toMatch(/h264(?![^]*segment)/)
  })

  it("a job's page has its result or defect and its attempts, and leads to its parent and children", async () => {
    const { run, serve } = startJobs((file, { attempt }) => {
      if (file === "part") return Effect.succeed("part.mp4")
      if (attempt === 1) return new BadFile({ why: "no sound" })
      const keys = Array.from({ length: 21 }, (_, key) => key)
      const children = Effect.forEach(keys, (key) => Encode.child("part", { key }), { concurrency: "unbounded" })
      return Effect.andThen(Effect.orDie(children), Effect.die(new Error("segfault")))
    })
    const id = await run(Encode.start("talk.mov"))
    await run(Effect.flip(Encode.watch(id)).pipe(Effect.andThen(Encode.retry(id))))
    const { page } = await visit(`${(await serve()).url}?kind=Encode&job=${id}`)
    await shows(page.locator("#defect-or-timeout"), "segfault")
    await shows(page.locator("#payload"), '"talk.mov"')
    await shows(page.locator("#attempts"), /Attempt 1 failed .*BadFile.*no sound/)

    const children = page.locator(".jobs").getByRole("link")
    expect(await children.count()).toBe(20)
    await follow(page.getByRole("link", { name: "All its children" }))
    expect(await children.count()).toBe(21)
    await follow(children.last())
    await shows(page.locator("#result"), '"part.mp4"')
    await follow(page.getByRole("link", { name: `Encode ${id}` }))
    await shows(page.locator(".head"), /failed .*Attempt 2/)
  })

  it("markup stays text, and long words fit a phone", async () => {
    const markup = (place: string) => `</title>"'><img src=x onerror=alert(1)>&amp;${place}${"W".repeat(45)}`
    const { run, serve } = startJobs(() =>
      Task.trackEffect(Effect.andThen(Task.log(markup("log")), new BadFile({ why: markup("error") })), markup("label"))
    )
    const { url } = await serve()
    const { page } = await visit(`${url}?owner=${encodeURIComponent(markup("owner"))}`)
    const expectText = async (...places: Array<string>) => {
      for (const place of places) await shows(page.locator("body"), `<img src=x onerror=alert(1)>&amp;${place}`)
      expect(await page.locator("img").count()).toBe(0)
      await expectToFitPhone(page)
    }
    expect(await page.getByLabel("Owner").inputValue()).toBe(markup("owner"))

    // The id of a job with an owner is a hash, so there are two jobs.
    const owned = await run(Encode.start(markup("payload"), { owner: markup("owner") }))
    await run(Encode.start("plain", { id: markup("id") }))
    await expectText("payload", "error")
    await button(page, "Remove").click()
    await expectText()
    await shows(page.getByRole("dialog"), "<img src=x")

    await page.goto(`${url}?kind=Encode&job=${owned}`)
    await isLive(page)
    await expectText("payload", "error", "owner", "label", "log")
    await page.goto(url)
    await follow(page.getByRole("link", { name: "Encode </title>" }))
    await expectText("id")
    expect(await page.title()).toBe(`Encode ${markup("id")} · Jobs`)
  })
}
