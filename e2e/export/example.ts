// Builds the export page once, and gives each test a real server in a process of its own and pages in one Chromium.
import { mkdtempSync, rmSync } from "node:fs"
import { readdir } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { Browser, Page } from "playwright-core"
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest"
import { buildPage } from "../../examples/export/server/page.ts"
import { startExportServer } from "../../examples/test/export/server.ts"
import { tempFolder } from "../../examples/test/fixtures.ts"
import { patience } from "../browser/card.ts"
import { launchChromium } from "../chromium.ts"

/** How long a query takes. At the slow pace the orders take as long as a test may wait, so no test races their end. */
const paces = { slow: patience.timeout / 100, fast: 0 }

/** Call it once in a test file. */
export const useExample = () => {
  const pageFolder = mkdtempSync(join(tmpdir(), "sipper-export-"))
  let browser: Browser

  beforeAll(async () => {
    // With Vitest's NODE_ENV, the page would get React's development build.
    vi.stubEnv("NODE_ENV", "production")
    ;[browser] = await Promise.all([launchChromium(), buildPage(pageFolder)]).finally(vi.unstubAllEnvs)
  })

  afterAll(async () => {
    await browser?.close()
    rmSync(pageFolder, { recursive: true })
  })

  /** Each visitor has cookies of their own. */
  const visit = async (url: string): Promise<Page> => {
    const context = await browser.newContext()
    const errors: Array<Error> = []
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    })
    context.setDefaultTimeout(patience.timeout)
    context.on("weberror", (event) => errors.push(event.error()))
    const page = await context.newPage()
    await page.goto(url)
    await page.getByText("You have no exports yet.").waitFor()
    return page
  }

  const open = async (pace: keyof typeof paces) => {
    const folder = await tempFolder()
    const server = await startExportServer({ folder, pageFolder, queryMillis: paces[pace] })
    const { port } = new URL(server.url)
    return {
      folder,
      server,
      page: await visit(server.url),
      /** Starts another server with the same port and data. */
      restart: (pace: keyof typeof paces) => startExportServer({ folder, pageFolder, queryMillis: paces[pace], port }),
      files: async () => (await readdir(folder)).filter((name) => name.endsWith(".csv"))
    }
  }

  return { open, pageFolder, visit }
}
