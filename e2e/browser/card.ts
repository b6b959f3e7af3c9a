// Works one card of the browser example, and records everything that it shows.
import type { Page } from "playwright-core"
import { expect } from "vitest"

export const patience = { timeout: 120_000 }

export interface Frame {
  readonly status: string
  readonly bar: number
  readonly amount: string
  readonly pace: string
  readonly result: string
  readonly note: string
}

export const openCard = async (page: Page, id: string) => {
  const card = page.locator(`#${id}`)
  const record = await card.evaluateHandle((card: HTMLElement) => {
    const record = { frames: [] as Array<Frame>, spoken: [] as Array<string>, layouts: [] as Array<string> }
    const text = (selector: string) => card.querySelector(selector)?.textContent ?? ""
    const measure = () =>
      [...document.querySelectorAll(".jobs :is(.card, h2, button, progress, .words)")]
        .map((part) => part as HTMLElement)
        .map((part) => [part.offsetLeft, part.offsetTop, part.offsetWidth, part.offsetHeight].join())
        .join(" ")
    const changes = { attributes: true, childList: true, subtree: true }
    record.layouts.push(measure())
    new MutationObserver(() => {
      const bar = card.querySelector("progress")?.value ?? Number.NaN
      const [amount, pace, result, note] = [text(".amount"), text(".pace"), text(".result"), text(".note")]
      record.frames.push({ status: text(".status"), bar, amount, pace, result, note })
      const layout = measure()
      if (!record.layouts.includes(layout)) record.layouts.push(layout)
    }).observe(card, changes)
    const region = card.querySelector("[role=status]") ?? card
    new MutationObserver(() => record.spoken.push(region.textContent)).observe(region, changes)
    return record
  })
  const frames = async () => (await record.jsonValue()).frames

  return {
    startButton: card.getByRole("button", { name: "Start" }),
    cancelButton: card.getByRole("button", { name: "Cancel" }),
    frames,
    /** What the card's live region has announced. */
    spoken: async () => (await record.jsonValue()).spoken,
    /** Each arrangement that the page has had. */
    layouts: async () => (await record.jsonValue()).layouts,
    /** Waits for the first frame that matches, which may be in the past. */
    shown: async (matches: (frame: Frame) => boolean) => {
      await expect.poll(async () => (await frames()).some(matches), patience).toBe(true)
      return (await frames()).find(matches)
    },
    /** Waits until the run is over, and gives its last frame. */
    end: async () => {
      await expect.poll(async () => (await frames()).at(-1)?.status, patience).toMatch(/Done|Failed|Cancelled/)
      return (await frames()).at(-1)
    }
  }
}
