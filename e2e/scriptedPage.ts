import type { Page } from "playwright-core"
import { build, type Rolldown } from "vite"
import { beforeAll, onTestFinished } from "vitest"
import { launchChromium } from "./chromium.ts"

/** Bundles a script and starts Chromium, once for a test file. The result opens a page that runs the script at each load. */
export const usePageScript = (entry: string): ((url: string) => Promise<Page>) => {
  let open: (url: string) => Promise<Page>
  beforeAll(async () => {
    const bundle = await build({
      configFile: false,
      logLevel: "warn",
      resolve: { conditions: ["sipper-source", "browser"] },
      build: { write: false, lib: { entry, formats: ["iife"], name: "page" } }
    })
    const content = (bundle as Array<Rolldown.RolldownOutput>)[0]?.output[0].code ?? ""
    const browser = await launchChromium()
    open = async (url) => {
      const page = await browser.newPage()
      onTestFinished(() => page.close())
      await page.addInitScript({ content })
      await page.goto(url)
      return page
    }
    return () => browser.close()
  })
  return (url) => open(url)
}
