// The browser example with a server that goes away, falls silent or gives the wrong answer, over real sockets.
import type { Page } from "playwright-core"
import { describe, expect, it } from "vitest"
import { openCard, patience } from "./card.ts"
import { receipt, useExample } from "./example.ts"
import { holdMidway, offsetOf, type Site } from "./site.ts"

const { open } = useExample()
const size = 32 * 2 ** 20
const chunkSize = 2 * 2 ** 20
const done = { status: "Done", bar: 100, result: receipt, note: "" }
const unreachable = "The server cannot be reached. Trying again…"
const resumable = "This upload was interrupted. Start resumes it where it stopped."

/** Expects a single upload that was continued, with no more than a chunk sent twice. */
const expectContinued = (site: Site): void => {
  const chunks = site.requests("PATCH")
  const sent = chunks.reduce((sum, { headers }) => sum + Number(headers["content-length"]), 0)
  expect(site.requests("POST")).toHaveLength(1)
  expect(site.requests("HEAD")).not.toEqual([])
  expect(sent).toBeGreaterThan(size)
  expect(sent).toBeLessThanOrEqual(size + chunkSize)
}

/** Moves the page's clock on until the card has failed, so that the test need not sit through every retry. */
const hurryToFailure = (page: Page, id: string) =>
  expect
    .poll(async () => (await page.clock.fastForward(4000), page.getAttribute(`#${id}`, "data-status")), patience)
    .toBe("Failed")

describe("the browser example, when the connection is lost", () => {
  it.for(["download", "upload"] as const)("says that the %s is retrying, and then continues it", async (id) => {
    const { page, site } = await open()
    const card = await openCard(page, id)
    const held = holdMidway(site, id)
    await card.startButton.click()
    await held
    await card.shown(({ bar }) => bar > 0)
    site.stop()
    await card.shown(({ note }) => note === unreachable)
    const meanwhile = await card.frames()
    await site.restart()

    const waits = meanwhile.slice(meanwhile.findIndex(({ note }) => note.endsWith("Trying again…")))
    expect(waits.filter(({ status, note }) => status !== "Waiting" || !note.endsWith("Trying again…"))).toEqual([])
    expect(await card.end()).toMatchObject(done)
    if (id === "upload") expectContinued(site)
    else expect(site.requests("GET").at(-1)?.headers.range).toMatch(/^bytes=[1-9]\d+-$/)
  })

  it.for(["reload", "cancel"])("says that the upload will resume after a %s, and resumes it", async (way) => {
    const { page, site } = await open()
    const held = holdMidway(site, "upload")
    await page.click("#upload .start")
    await held
    await (way === "reload" ? page.reload() : page.click("#upload .cancel"))
    await expect.poll(() => page.locator(".note").allTextContents(), patience).toEqual(["", resumable, ""])
    const card = await openCard(page, "upload")
    await card.startButton.click()

    expect(await card.end()).toMatchObject(done)
    expect((await card.frames()).find(({ bar }) => bar > 0)?.bar).toBeGreaterThanOrEqual(25)
    expectContinued(site)
  })

  it("fails a download once the server has stayed away through every retry", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "download")
    await page.clock.install()
    site.stop()
    await card.startButton.click()

    await card.shown(({ note }) => note === unreachable)
    await hurryToFailure(page, "download")
    expect((await card.end())?.result).toMatch(/^no answer/)
  })

  it("names the cause when the prime count starts with the server stopped", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "primes")
    site.stop()
    await card.startButton.click()

    const result = "The worker's script could not be loaded from the server."
    expect(await card.end()).toMatchObject({ status: "Failed", result })
    expect((await card.spoken()).at(-1)).toBe(`Count primes: Failed. ${result}`)
  })
})

describe("the browser example, when the server is silent", () => {
  it("keeps the bar short of full while the answer to an upload is held", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "upload")
    const held = new Promise<() => void>((resolve) =>
      site.meddle(({ request, response }) => {
        if (offsetOf(request) + Number(request.headers["content-length"]) !== size) return
        const end = response.end.bind(response)
        response.end = () => (resolve(() => void end()), response)
      })
    )
    await card.startButton.click()
    const release = await held

    const frame = await card.shown(({ note }) => note === "All is sent. Waiting for the server to confirm it…")
    expect(frame).toMatchObject({ status: "Waiting", bar: 99, amount: expect.stringContaining("(99%)") })
    release()
    expect(await card.end()).toMatchObject(done)
  })

  it("shows a stall and then an error when the server is suspended during an upload", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "upload")
    await page.clock.install()
    // A suspended server's system still accepts connections, but nothing reads or answers them.
    let isSuspended = false
    site.meddle(({ request }) => {
      isSuspended ||= offsetOf(request) >= size / 4
      return isSuspended ? "taken" : undefined
    })
    await card.startButton.click()
    const stalled = "Nothing has moved for a few seconds. Waiting…"
    const retrying = "The server stopped answering. Trying again…"
    await card.shown(({ note, bar }) => note === stalled && bar >= 25)
    await hurryToFailure(page, "upload")

    const notes = (await card.frames()).map(({ note }) => note)
    expect(new Set(notes.slice(notes.lastIndexOf(stalled)))).toEqual(new Set([stalled, retrying, resumable]))
    expect((await card.end())?.result).toMatch(/^nothing moved for/)
    expect((await card.spoken()).slice(-2)).toEqual([
      `Upload: Waiting. ${retrying}`,
      expect.stringMatching(`^Upload: Failed.*${resumable}`)
    ])
    expect(await card.layouts()).toHaveLength(1)
  })
})

describe("the browser example, when the answer is wrong", () => {
  it.for([
    { method: "POST", reason: /not a tus server's/ },
    { method: "PATCH", reason: /not a tus server's/ },
    { method: "GET", reason: /^The server did not confirm the file's checksum/ }
  ])("fails an upload whose $method is answered with 200 and a sign-in page", async ({ method, reason }) => {
    const { page, site } = await open()
    const card = await openCard(page, "upload")
    site.meddle(({ request, response }) => {
      if (request.method !== method) return
      request.resume().on("end", () => response.writeHead(200, { "content-type": "text/html" }).end("<h1>Sign in</h1>"))
      return "taken"
    })
    await card.startButton.click()

    expect(await card.end()).toMatchObject({ status: "Failed", result: expect.stringMatching(reason) })
  })

  it("fails a download whose checksum is wrong, and says so", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "download")
    site.meddle(({ response }) => (response.end("<h1>Sign in</h1>"), "taken"))
    await card.startButton.click()

    expect(await card.end()).toMatchObject({ status: "Failed", result: expect.stringMatching(/^the checksum is/) })
  })
})
