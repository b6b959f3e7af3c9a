// examples/export in Chromium, with its real server in a process of its own.
import { appendFile, readdir, readFile, rm, writeFile } from "node:fs/promises"
import { join } from "node:path"
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core"
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest"
import { csvOf, startExportServer } from "../examples/test/export/server.ts"
import { tempFolder } from "../examples/test/fixtures.ts"
import { patience } from "./browser/card.ts"
import { launchChromium } from "./chromium.ts"

/** At this pace the export of the orders outlasts a test's time limit, so no test races its end. */
const slow = 3000

let browser: Browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

/** Each visitor has cookies of their own. */
const visit = async (url: string, options: BrowserContextOptions = {}): Promise<Page> => {
  const page = await browser.newPage(options)
  const errors: Array<Error> = []
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  page.setDefaultTimeout(patience.timeout)
  page.on("pageerror", (error) => errors.push(error))
  await page.goto(url)
  return page
}

const open = async (queryMillis: number, options?: BrowserContextOptions) => {
  const folder = await tempFolder()
  const server = await startExportServer({ folder, queryMillis })
  const restart = () => startExportServer({ folder, queryMillis: 0, port: new URL(server.url).port })
  const files = async () => (await readdir(folder)).filter((name) => name.endsWith(".csv"))
  return { folder, server, restart, files, page: await visit(server.url, options) }
}

/** Starts an export, and gives the newest card. */
const start = async (page: Page, title: string): Promise<Locator> => {
  await page.getByText("Loading…").waitFor({ state: "hidden" })
  const cards = page.getByRole("listitem")
  const before = await cards.count()
  await page.getByRole("radio", { name: title }).check()
  await page.getByRole("button", { name: "Start export" }).click()
  await cards.nth(before).waitFor()
  return cards.first()
}

const statusesBecome = (page: Page, statuses: ReadonlyArray<string>) =>
  expect.poll(() => page.getByRole("status").allTextContents(), patience).toEqual(statuses)

/** Waits until the card's bar is past a number of rows, and gives where it is. */
const passes = async (card: Locator, rows: number): Promise<number> => {
  const shown = async () => Number(await card.getByRole("progressbar").getAttribute("value"))
  await expect.poll(shown, patience).toBeGreaterThan(rows)
  return shown()
}

const download = async (card: Locator) => {
  const [file] = await Promise.all([
    card.page().waitForEvent("download"),
    card.getByRole("link", { name: "Download" }).click()
  ])
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") }
}

const overflow = (page: Page): Promise<number> =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)

const phone = { viewport: { width: 320, height: 640 } }

it("shows live progress, finds it again after a reload, and cancels, on a phone", async () => {
  const { files, page } = await open(slow, phone)
  const card = await start(page, "Orders")
  const before = await passes(card, await passes(card, 0))
  expect(await card.textContent()).toMatch(/Running.* of 20,000 rows/)
  expect(await overflow(page)).toBe(0)

  await page.reload()
  await passes(card, await passes(card, before - 1))
  expect(await files()).toHaveLength(1)

  await card.getByRole("button", { name: "Cancel" }).press("Enter")
  await statusesBecome(page, ["Orders: Cancelled"])
  expect(await card.evaluate((card) => card === document.activeElement)).toBe(true)
  await expect.poll(files, patience).toEqual([])
})

it("lists a result and a typed error, for their owner only", async () => {
  const { files, page, server } = await open(0, phone)
  await start(page, "Messages")
  const failed = await start(page, "Activity")
  const finished = page.getByRole("listitem", { name: "Messages" })
  // The second round is after a reload.
  for (let round = 0; round < 2; round++) {
    await statusesBecome(page, ["Activity: Failed", "Messages: Ready"])
    expect(await failed.textContent()).toMatch(/Your quota of 1 MiB ran out after 1\d,\d00 rows\./)
    expect(await download(finished)).toEqual({ name: "messages.csv", text: csvOf("messages") })
    expect(await overflow(page)).toBe(0)
    await page.reload()
  }
  expect(await files()).toHaveLength(1)

  const stranger = await visit(server.url)
  await stranger.getByText("You have no exports yet.").waitFor()
  const link = await finished.getByRole("link").getAttribute("href")
  expect(await stranger.evaluate(async (link) => (await fetch(link)).status, link!)).toBe(404)
})

it("queues more exports than a browser has connections, and runs the next when one is cancelled", async () => {
  const { page } = await open(slow)
  const repeat = (count: number, status: string) => Array<string>(count).fill(`Orders: ${status}`)
  for (let n = 0; n < 7; n++) await start(page, "Orders")
  await statusesBecome(page, [...repeat(5, "Queued"), ...repeat(2, "Running")])
  await page.getByRole("button", { name: "Cancel" }).last().click()
  await statusesBecome(page, [...repeat(4, "Queued"), ...repeat(2, "Running"), "Orders: Cancelled"])
})

it("frees its connection while its tab is hidden, and catches up when it is shown", async () => {
  const { page } = await open(slow)
  // Headless Chromium shows every tab.
  const setHidden = (value: boolean) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true })
      document.dispatchEvent(new Event("visibilitychange"))
    }, value)
  const card = await start(page, "Orders")
  const before = await passes(card, 0)

  await Promise.all([
    page.waitForEvent("requestfailed", (request) => request.url().endsWith("/events")),
    setHidden(true)
  ])
  await setHidden(false)
  await passes(card, before)
})

it("goes on to the result on the same page when the server is killed part-way", async () => {
  const { files, folder, page, restart, server } = await open(slow)
  const card = await start(page, "Orders")
  await passes(card, 200)
  let loads = 0
  page.on("load", () => loads++)

  server.child.kill("SIGKILL")
  await server.done
  await card.getByText("Waiting…").waitFor()
  const path = join(folder, (await files())[0]!)
  const half = await readFile(path, "utf8")
  expect(half.length).toBeLessThan(csvOf("orders").length)
  // A run that started over would lose the capitals, and one that trusted the file would keep the torn row.
  await writeFile(path, half.replace("id,", "ID,"))
  await appendFile(path, "601,2024-")

  await restart()
  await statusesBecome(page, ["Orders: Ready"])
  expect((await download(card)).text).toBe(csvOf("orders").replace("id,", "ID,"))
  expect(loads).toBe(0)
})

it("stops soon at SIGTERM with a job running and a page open, and starts over if the file is lost", async () => {
  const { files, folder, page, restart, server } = await open(slow)
  const card = await start(page, "Orders")
  await passes(card, 0)

  const signalled = performance.now()
  server.child.kill("SIGTERM")
  const { stderr, stdout } = await server.done
  // Effect would wait 20 seconds for the page's connection.
  expect(performance.now() - signalled).toBeLessThan(10_000)
  expect(stdout + stderr).toBe(`Open ${server.url}\n`)

  const kept = await files()
  expect(kept).toHaveLength(1)
  await rm(join(folder, kept[0]!))
  await restart()
  await statusesBecome(page, ["Orders: Ready"])
  expect((await download(card)).text).toBe(csvOf("orders"))
})

it("sends the browser neither pg-boss nor Effect's cluster, SQL or workflow code", async () => {
  const { folder } = await open(0)
  // A dynamic import would be in a file of its own.
  const assets = join(folder, "page/assets")
  const script = (await Promise.all((await readdir(assets)).map((name) => readFile(join(assets, name), "utf8")))).join()
  // Effect's modules name their services and types by their own paths.
  const areas = new Set(Array.from(script.matchAll(/effect\/([a-z-]+)\//g), (match) => match[1]))
  expect(areas).toContain("http-api")
  expect(["cluster", "sql", "workflow"].filter((area) => areas.has(area))).toEqual([])
  expect(script).not.toMatch(/pg-?boss/i)
})
