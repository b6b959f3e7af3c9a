// Builds examples/browser for production, and drives it in Chromium.
import { createHash } from "node:crypto"
import { mkdtempSync, rmSync } from "node:fs"
import type { IncomingMessage, ServerResponse } from "node:http"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { type Browser, chromium, type Page } from "playwright-core"
import { build, preview, type PreviewServer } from "vite"
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest"
import { sample } from "../examples/browser/sample.ts"
import { findProgram } from "./programs.ts"

const receipt = `33,554,432 bytes, SHA-256 ${createHash("sha256").update(sample()).digest("hex")}`
const transfers = [
  { id: "download", url: "/api/sample" },
  { id: "upload", url: "/api/upload" }
]
const patience = { timeout: 60_000 }

let outDir: string
let server: PreviewServer
let browser: Browser
let page: Page
let pageErrors: Array<Error>
/** How each request ended, as the server saw it. */
let endings: Map<string | undefined, "whole" | "cut">

beforeAll(async () => {
  outDir = mkdtempSync(join(tmpdir(), "sipper-browser-"))
  const root = join(import.meta.dirname, "../examples/browser")
  const config = { root, logLevel: "warn", build: { outDir, emptyOutDir: true } } as const
  await build(config)
  server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } })
  server.httpServer.prependListener("request", ({ url }: IncomingMessage, response: ServerResponse) => {
    const seen = endings
    response.on("close", () => seen.set(url, response.writableFinished ? "whole" : "cut"))
  })
  browser = await chromium.launch({ executablePath: findProgram("chromium"), args: ["--disable-quic"] })
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(outDir, { recursive: true })
})

beforeEach(async () => {
  endings = new Map()
  pageErrors = []
  page = await browser.newPage()
  page.setDefaultTimeout(patience.timeout)
  page.on("pageerror", (error) => pageErrors.push(error))
  await page.goto(server.resolvedUrls?.local[0] ?? "")
})

afterEach(async () => {
  await page.close()
  expect(pageErrors).toEqual([])
})

const start = (id: string) => page.locator(`#${id}`).getByRole("button", { name: "Start" }).click()
const reaches = (id: string, status: string) => page.waitForSelector(`#${id}[data-status=${status}]`)
const outputOf = (id: string) => page.textContent(`#${id} output`)

/** Starts the jobs, and clicks `target` once all their bars move. The page does both, so that a slow test is not late. */
const clickMidway = (ids: ReadonlyArray<string>, target: string) =>
  page.evaluate(
    async ({ ids, target }) => {
      for (const id of ids) document.querySelector<HTMLElement>(`#${id} button`)?.click()
      while (ids.some((id) => document.querySelector(`#${id} progress[value="0"]`))) {
        await new Promise((resolve) => setTimeout(resolve, 10))
      }
      document.querySelector<HTMLElement>(target)?.click()
    },
    { ids, target }
  )

/** Records every state that a card is drawn in, and returns a function that reads them. */
const watch = async (id: string) => {
  const frames = await page.locator(`#${id}`).evaluateHandle((card: HTMLElement) => {
    const frames: Array<{ status: string | undefined; bar: number; output: string | undefined }> = []
    new MutationObserver(() =>
      frames.push({
        status: card.dataset.status,
        bar: card.querySelector("progress")?.value ?? Number.NaN,
        output: card.querySelector("output")?.value
      })
    ).observe(card, { attributes: true, subtree: true })
    return frames
  })
  return () => frames.jsonValue()
}

describe("the browser example", () => {
  it.for([
    { id: "download", output: receipt },
    { id: "upload", output: receipt },
    { id: "primes", output: "664,579 primes" }
  ])("moves the bar of $id to its end, and shows the right output", async ({ id, output }) => {
    const frames = await watch(id)
    await start(id)
    await page.waitForSelector(`#${id} output:not(:empty)`)

    expect(await outputOf(id)).toBe(output)
    const bars = (await frames()).map(({ bar }) => bar)
    expect(new Set(bars).size).toBeGreaterThan(4)
    expect(bars).toEqual(bars.toSorted((a, b) => a - b))
    expect(bars.at(-1)).toBe(1)
  })

  it.for(transfers)("closes the connection at the server when $id is cancelled", async ({ id, url }) => {
    await clickMidway([id], `#${id} button`)

    await reaches(id, "Cancelled")
    await expect.poll(() => endings.get(url), patience).toBe("cut")
  })

  it("ends the worker when its job is cancelled", async () => {
    const worker = page.waitForEvent("worker")
    await clickMidway(["primes"], "#primes button")
    await worker

    await reaches("primes", "Cancelled")
    await expect.poll(() => page.workers(), patience).toEqual([])
  })

  it("never shows the last run's result in a new run", async () => {
    await start("primes")
    await reaches("primes", "Done")
    const frames = await watch("primes")
    await start("primes")
    await page.waitForSelector(`#primes[data-status=Running] progress:not([value="0"])`)

    const seen = await frames()
    expect(seen[0]).toEqual({ status: "Running", bar: 0, output: "" })
    expect(seen.filter(({ status, output }) => status === "Running" && output !== "")).toEqual([])
  })

  it("interrupts the jobs when the view is left, and starts afresh on return", async () => {
    await clickMidway(["download", "upload"], `a[href="#about"]`)

    for (const { url } of transfers) await expect.poll(() => endings.get(url), patience).toBe("cut")
    await page.getByRole("link", { name: "Jobs" }).click()
    for (const { id } of transfers) await reaches(id, "Ready")
  })

  it("fails a download whose checksum is wrong, and says so", async () => {
    await page.route("**/api/sample.sha256", (route) => route.fulfill({ body: "0".repeat(64) }))
    await start("download")

    await reaches("download", "Failed")
    expect(await outputOf("download")).toMatch(/checksum/i)
  })
})
