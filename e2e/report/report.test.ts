import { execFile } from "node:child_process"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { Effect } from "effect"
import type { Browser, BrowserContextOptions } from "playwright-core"
import { Task } from "sipper"
import * as Report from "sipper-platform/Report"
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest"
import { tempFolder } from "../../examples/test/fixtures.ts"
import { root } from "../../tools/workspace.ts"
import { patience } from "../browser/card.ts"
import { launchChromium } from "../chromium.ts"

let browser: Browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

/** Opens a report from the disk, and requires that it fetches nothing and that the browser has no complaint. */
const open = async (path: string, options: BrowserContextOptions = {}) => {
  const page = await browser.newPage(options)
  const seen: Array<string> = []
  page.setDefaultTimeout(patience.timeout)
  page.on("request", (request) => seen.push(request.url())).on("console", (message) => seen.push(message.text()))
  onTestFinished(async () => {
    await page.close()
    expect(seen).toEqual([pathToFileURL(path).href])
  })
  await page.goto(pathToFileURL(path).href)
  return page
}

const write = async (work: Effect.Effect<unknown, unknown>) => {
  const path = join(await tempFolder(), "report.html")
  await Effect.runPromiseExit(Effect.provide(work, Report.layer(path)))
  return path
}

it("opens the release example's report on its failure, and works by keyboard", async () => {
  const cwd = await tempFolder()
  const args = [
    "--conditions=sipper-source",
    "--import",
    import.meta.resolve("tsx"),
    join(root, "examples/release/main.ts")
  ]
  await new Promise((resolve) => execFile(process.execPath, args, { cwd }, resolve).stdin?.end("y"))
  const page = await open(join(cwd, "release-report.html"))

  expect(await page.title()).toBe("Failed: release")
  const log = page.getByRole("group", { name: "Log of publish" })
  expect(await log.innerText()).toBe("packing 10 modules\nuploading app-2.4.0.tgz\n403: version 2.4.0 exists already\n")
  expect((await log.boundingBox())?.y).toBeLessThan(page.viewportSize()!.height)

  const line = page.getByText("ok router")
  expect(await line.isVisible()).toBe(false)
  const row = page.locator("summary", { hasText: "1 warning" })
  for (let presses = 0; presses < 30 && !(await row.evaluate((each) => each.matches(":focus-visible"))); presses++) {
    await page.keyboard.press("Tab")
  }
  await page.keyboard.press("Enter")
  expect(await line.isVisible()).toBe(true)
})

it("keeps markup as text, and fits a phone in light and dark", async () => {
  const text = `</style></title><img src=x onerror="console.log(1)"><script>console.log(2)</script>&amp;${"w".repeat(300)}`
  const work = Effect.all([
    ...[Task.log, Task.warn, Task.status, Task.count].map((say) => say(text)),
    Task.report({ completed: 1, unit: text, message: text }),
    Task.retry(Effect.fail(new Error(text, { cause: `because ${text}` })), { times: 1 })
  ])
  const path = await write(Task.trackEffect(Task.trackEffect(work, text), text))
  const backgrounds = new Set<string>()
  for (const colorScheme of ["light", "dark"] as const) {
    const page = await open(path, { colorScheme, viewport: { width: 320, height: 640 } })
    expect(await page.locator("img, script").count()).toBe(0)
    expect(await page.title()).toBe(`Failed: ${text}`)
    for (const part of [
      ".log",
      ".error p",
      ".warnings li",
      ".retries li",
      ".label",
      ".notes:not(:empty)",
      "#counters"
    ]) {
      expect(await page.locator(part).first().textContent()).toContain(text)
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
    backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor))
  }
  expect(backgrounds.size).toBe(2)
})

it("shows the end of a long log, and unfolds the row that a link leads to", async () => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `line ${index}`)
  const item = (line: string, index: number) =>
    Task.trackEffect(
      index < 299 ? Effect.void : Effect.andThen(Effect.forEach(lines, Task.log), Effect.fail("no")),
      line
    )
  const page = await open(await write(Task.trackEffect(Effect.forEach(lines, item), "all")))

  const distanceToEnd = page.locator(".log").evaluate((log) => {
    return log.getBoundingClientRect().bottom - log.firstElementChild!.getBoundingClientRect().bottom
  })
  expect(Math.abs(await distanceToEnd)).toBeLessThan(20)

  const row = page.locator("#timeline").getByText("line 299", { exact: true })
  expect(await row.isVisible()).toBe(false)
  await page.locator("#failures a", { hasText: "line 299" }).click()
  await row.waitFor()
})
