// What a user does on the export page, and what they see and hear there.
import { readFile } from "node:fs/promises"
import type { Locator, Page } from "playwright-core"
import { expect } from "vitest"
import { patience } from "../browser/card.ts"

export const startButton = (page: Page): Locator => page.getByRole("button", { name: "Start export", disabled: false })

/** Starts an export, and gives its card. */
export const start = async (page: Page, title: string): Promise<Locator> => {
  const cards = page.getByRole("listitem", { name: title })
  const before = await cards.count()
  await page.getByRole("radio", { name: title }).check()
  await startButton(page).click()
  await cards.nth(before).waitFor()
  return cards.first()
}

/** Presses the card's Download button, and gives the file when it has come. */
export const download = async (card: Locator) => {
  const [file] = await Promise.all([
    card.page().waitForEvent("download"),
    card.getByRole("button", { name: "Download" }).click()
  ])
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") }
}

/** Waits until the cards, from the top, show these titles and statuses. */
export const cardsBecome = (page: Page, expected: ReadonlyArray<string>) =>
  expect
    .poll(
      () => page.$$eval("li h3", (titles) => titles.map((h3) => `${h3.textContent} ${h3.nextSibling?.textContent}`)),
      patience
    )
    .toEqual(expected)

/** Waits until these are all the page's alerts, which a screen reader also says. */
export const alertsBecome = (page: Page, expected: ReadonlyArray<string>) =>
  expect.poll(async () => (await page.getByRole("alert").allTextContents()).filter(Boolean), patience).toEqual(expected)

/** Waits until the card's bar is past a number of rows, and gives where it is. */
export const passes = async (card: Locator, rows: number): Promise<number> => {
  const shown = async () => Number(await card.getByRole("progressbar").getAttribute("value"))
  await expect.poll(shown, patience).toBeGreaterThan(rows)
  return shown()
}

/** Headless Chromium shows every tab, so this tells the page what a browser would. */
export const setHidden = (page: Page, value: boolean): Promise<void> =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true })
    document.dispatchEvent(new Event("visibilitychange"))
  }, value)

export const hasFocus = (part: Locator): Promise<boolean> => part.evaluate((part) => part === document.activeElement)

/** Expects that at 320 px, with text at 100% and at 200%, nothing sticks out of its parent or of the window. */
export const expectToFit = async (page: Page): Promise<void> => {
  await page.setViewportSize({ width: 320, height: 640 })
  const browser = await page.context().newCDPSession(page)
  for (const size of [32, 16]) {
    await browser.send("Page.setFontSizes", { fontSizes: { standard: size } })
    await expect.poll(() => page.evaluate(() => getComputedStyle(document.body).fontSize), patience).toBe(`${size}px`)
    const tooWide = await page.$$eval("html, body, main, main :not([role=status])", (parts) =>
      parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML.slice(0, 80))
    )
    expect(tooWide).toEqual([])
  }
}
