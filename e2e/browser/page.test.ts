// The browser example with a server that works: its jobs, its buttons, and how it looks and sounds.
import { readdirSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { openCard, patience } from "./card.ts"
import { receipt, useExample } from "./example.ts"
import { holdMidway } from "./site.ts"

const { open, uploadsFolder } = useExample()
const transfers = ["download", "upload"] as const

describe("the browser example's jobs", () => {
  it.for([
    { id: "download", result: receipt },
    { id: "upload", result: receipt },
    { id: "primes", result: "664,579 primes" }
  ])("moves the bar of $id to its end, and shows the right result", async ({ id, result }) => {
    const { page } = await open()
    const card = await openCard(page, id)
    await card.startButton.click()

    expect(await card.end()).toMatchObject({ status: "Done", bar: 100, pace: "", result, note: "" })
    const frames = await card.frames()
    const bars = frames.map(({ bar }) => bar)
    expect(new Set(bars).size).toBeGreaterThan(4)
    expect(bars).toEqual(bars.toSorted((a, b) => a - b))
    expect(frames.filter(({ status, bar }) => bar === 100 && status !== "Done")).toEqual([])
    expect(frames.some(({ pace }) => /\/s · \d+ s left$/.test(pace))).toBe(true)
    expect(await card.layouts()).toHaveLength(1)
    // A busy machine can cause a real wait. Apart from that, the live region speaks only at the start and the end.
    const title = await page.textContent(`#${id} h2`)
    const spoken = (await card.spoken()).join()
    expect(spoken).toMatch(new RegExp(`^${title}: Running.(,${title}: (Running.|Waiting. [^,]+))*,${title}: Done.$`))
    if (id === "upload") expect(readdirSync(uploadsFolder)).toEqual([])
  })

  it.for(transfers)("closes the connection at the server when %s is cancelled", async (id) => {
    const { page, site } = await open()
    const card = await openCard(page, id)
    const held = holdMidway(site, id)
    await card.startButton.click()
    const { request } = await held
    await card.cancelButton.click()

    expect(await card.end()).toMatchObject({ status: "Cancelled", pace: "" })
    await expect.poll(() => request.socket.readableEnded || request.socket.destroyed, patience).toBe(true)
  })

  it("ends the worker when its job is cancelled", async () => {
    const { page } = await open()
    const card = await openCard(page, "primes")
    const worker = page.waitForEvent("worker")
    await page.evaluate(async () => {
      document.querySelector<HTMLElement>("#primes .start")?.click()
      while (document.querySelector(`#primes progress[value="0"]`)) await new Promise((next) => setTimeout(next, 10))
      document.querySelector<HTMLElement>("#primes .cancel")?.click()
    })
    await worker

    expect(await card.end()).toMatchObject({ status: "Cancelled" })
    await expect.poll(() => page.workers(), patience).toEqual([])
  })

  it("interrupts the jobs when the view is left, and starts afresh on return", async () => {
    const { page, site } = await open()
    const sockets = []
    for (const id of transfers) {
      const held = holdMidway(site, id)
      await page.click(`#${id} .start`)
      sockets.push((await held).request.socket)
    }
    await page.getByRole("link", { name: "About" }).click()

    for (const socket of sockets) await expect.poll(() => socket.readableEnded || socket.destroyed, patience).toBe(true)
    await page.getByRole("link", { name: "Jobs" }).click()
    await expect.poll(() => page.locator(".status:visible").allTextContents(), patience).toEqual(Array(3).fill("Ready"))
  })
})

describe("the browser example's buttons", () => {
  it("makes one run of a double click, keeps its result after a late Cancel, and clears it for the next", async () => {
    const { page, site } = await open()
    const card = await openCard(page, "download")
    // The page clicks Cancel in the very moment in which the result is drawn.
    await page.locator("#download").evaluate((card: HTMLElement) => {
      const cancelIfDone = () => card.dataset.status === "Done" && card.querySelector<HTMLElement>(".cancel")?.click()
      new MutationObserver(cancelIfDone).observe(card, { attributeFilter: ["data-status"] })
    })
    await card.startButton.dblclick({ delay: 50 })
    await card.end()
    await card.cancelButton.click({ force: true })

    expect(await card.end()).toMatchObject({ status: "Done", result: receipt })
    expect(site.requests("GET").map(({ url }) => url)).toEqual(["/api/sample"])
    expect((await card.frames()).map(({ status }) => status)).not.toContain("Cancelled")

    const next = await openCard(page, "download")
    await next.startButton.click()
    await next.shown(({ bar }) => bar > 0)
    const frames = await next.frames()
    expect(frames[0]).toEqual({ status: "Running", bar: 0, amount: "", pace: "", result: "", note: "" })
    expect(frames.filter(({ status, result }) => status !== "Done" && result !== "")).toEqual([])
  })

  it("names each control by its card, and leaves the keyboard's focus where it is", async () => {
    const { page, site } = await open()
    for (const name of ["Download", "Upload", "Count primes"]) {
      const card = page.getByRole("region", { name, exact: true })
      expect(await card.getByRole("button", { name: `Start: ${name}`, disabled: false }).count()).toBe(1)
      expect(await card.getByRole("button", { name: `Cancel: ${name}`, disabled: true }).count()).toBe(1)
      expect(await card.getByRole("progressbar", { name }).count()).toBe(1)
      expect(await card.getByRole("status", { name }).count()).toBe(1)
    }

    const card = await openCard(page, "download")
    const held = holdMidway(site, "download")
    await card.startButton.press("Enter")
    await held
    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")
    expect(await card.end()).toMatchObject({ status: "Cancelled" })
    expect(await page.getAttribute(":focus", "aria-label")).toBe("Cancel: Download")
  })
})

describe("the browser example's looks", () => {
  it.for([320, 390])("stays still through every state at %i px", async (width) => {
    const { page, site } = await open({ viewport: { width, height: 800 } })
    const [download, primes] = [await openCard(page, "download"), await openCard(page, "primes")]
    const held = holdMidway(site, "download")
    await download.startButton.click()
    const { request } = await held
    await download.shown(({ bar }) => bar > 0)
    request.socket.destroy()
    await download.shown(({ status }) => status === "Waiting")
    expect(await download.end()).toMatchObject({ status: "Done" })
    expect(await page.$eval("#download .words", (words) => words.scrollHeight - words.clientHeight)).toBe(0)

    site.meddle(({ response }) => (response.writeHead(404).end(), "taken"))
    for (const card of [download, primes]) {
      await card.startButton.click()
      await card.shown(({ status }) => status === "Failed")
      expect(await card.layouts()).toHaveLength(1)
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  })

  it.for(["light", "dark"] as const)("draws a bar and its track in %s forced colours", async (colorScheme) => {
    const { page } = await open({ forcedColors: "active", colorScheme })
    const bar = page.locator("#download progress")
    await bar.evaluate((bar: HTMLProgressElement) => (bar.value = 50))
    const picture = (await bar.screenshot()).toString("base64")

    const [filled, empty, edge] = await page.evaluate(async (picture) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${picture}`)).blob())
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d")
      canvas?.drawImage(image, 0, 0)
      const column = (x: number) => canvas?.getImageData(x * image.width, 0, 1, image.height).data ?? []
      const greens = (x: number) => Array.from(column(x)).filter((_, index) => index % 4 === 1)
      const [left, right] = [greens(0.25), greens(0.75)]
      return [left[5] ?? 0, right[5] ?? 0, Math.max(...right) - Math.min(...right)] as const
    }, picture)
    expect(Math.abs(filled - empty)).toBeGreaterThan(100)
    expect(edge).toBeGreaterThan(100)
  })
})
