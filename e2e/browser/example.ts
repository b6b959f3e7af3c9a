// Builds examples/browser for production, and gives each test a server and a Chromium page of its own.
import { hash } from "node:crypto"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { Browser, BrowserContextOptions } from "playwright-core"
import { build, preview, type PreviewServer } from "vite"
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest"
import { sample } from "../../examples/browser/sample.ts"
import { launchChromium } from "../chromium.ts"
import { patience } from "./card.ts"
import { openSite } from "./site.ts"

export const receipt = `33,554,432 bytes, SHA-256 ${hash("sha256", sample())}`

/** Call it once in a test file. It gives the function with which a test opens the page. */
export const useExample = () => {
  const folder = mkdtempSync(join(tmpdir(), "sipper-browser-"))
  let server: PreviewServer
  let browser: Browser

  beforeAll(async () => {
    browser = await launchChromium()
    // The example's server keeps its uploads in the temporary folder.
    vi.stubEnv("TMPDIR", folder)
    const root = join(import.meta.dirname, "../../examples/browser")
    const config = { root, logLevel: "warn", build: { outDir: join(folder, "page"), emptyOutDir: true } } as const
    await build(config)
    server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } })
  })

  afterAll(async () => {
    vi.unstubAllEnvs()
    await browser?.close()
    await server?.close()
    rmSync(folder, { recursive: true, maxRetries: 3 })
  })

  const open = async (options: BrowserContextOptions = {}) => {
    const site = await openSite(server.middlewares)
    const page = await browser.newPage(options)
    const errors: Array<Error> = []
    onTestFinished(async () => {
      await page.close()
      site.stop()
      expect(errors).toEqual([])
    })
    page.setDefaultTimeout(patience.timeout)
    page.on("pageerror", (error) => errors.push(error))
    await page.goto(site.url)
    return { page, site }
  }
  return { open, uploadsFolder: join(folder, "sipper-example-uploads") }
}
