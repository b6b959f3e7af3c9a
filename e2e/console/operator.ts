// What an operator does on the console's pages, and what they see there.
import type { Browser, Locator, Page } from "playwright-core"
import { afterAll, beforeAll, expect, onTestFinished } from "vitest"
import { launchChromium } from "../chromium.ts"

export const patience = { timeout: 60_000, interval: 20 }

/** Opens a page, and waits until it is live. Any message in the browser's console fails the test, but for `expected`. */
export type Visit = (
  url: string,
  expected?: RegExp
) => Promise<{ page: Page; posts: Array<string>; streams: Array<string> }>

export const useBrowser = (): Visit => {
  let browser: Browser
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser?.close())

  return async (url, expected) => {
    const page = await browser.newPage()
    page.setDefaultTimeout(patience.timeout)
    const [messages, posts, streams]: [Array<string>, Array<string>, Array<string>] = [[], [], []]
    onTestFinished(async () => {
      await page.close()
      expect(messages.filter((message) => !expected?.test(message))).toEqual([])
    })
    page.on("console", (message) => messages.push(message.text()))
    page.on("pageerror", (error) => messages.push(String(error)))
    page.on("request", (request) => {
      if (request.method() === "POST") posts.push(new URL(request.url()).searchParams.get("action")!)
      else if (!request.isNavigationRequest()) streams.push(request.url())
    })
    await page.goto(url)
    await isLive(page)
    return { page, posts, streams }
  }
}

/** Waits until the text that is seen in a part, with single spaces, has this in it. */
export const shows = (part: Locator, expected: string | RegExp) =>
  expect.poll(async () => (await part.allInnerTexts()).join(" ").replace(/\s+/g, " "), patience).toMatch(expected)

export const isLive = (page: Page) => shows(page.locator("#link"), /^Live$/)

export const button = (page: Page, name: string | RegExp): Locator => page.getByRole("button", { name })

export const follow = async (link: Locator): Promise<void> => {
  await Promise.all([link.page().waitForEvent("load"), link.click()])
  await isLive(link.page())
}

export const hasFocus = (part: Locator): Promise<boolean> => part.evaluate((part) => part === document.activeElement)

/** Presses Tab until the part has the focus. */
export const tabTo = async (part: Locator): Promise<void> => {
  for (let presses = 0; !(await hasFocus(part)); presses++) {
    expect(presses).toBeLessThan(40)
    await part.page().keyboard.press("Tab")
  }
}

export const expectToFitPhone = async (page: Page): Promise<void> => {
  await page.setViewportSize({ width: 360, height: 640 })
  const tooWide = await page.$$eval("html, dialog, .card, .value, .log", (parts) =>
    parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML.slice(0, 80))
  )
  expect(tooWide).toEqual([])
}
