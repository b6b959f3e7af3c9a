// The five actions, by keyboard and by mouse.
import { Effect } from "effect"
import type { Locator } from "playwright-core"
import * as Job from "sipper-platform/Job"
import { expect, it } from "vitest"
import { button, hasFocus, shows, tabTo, type Visit } from "./operator.ts"
import { Mail, startJobs } from "./servers.ts"

const press = async (part: Locator): Promise<void> => {
  await tabTo(part)
  await part.page().keyboard.press("Enter")
}

/** The page has time to change between the two clicks. */
const doubleClick = async (part: Locator, between: () => Promise<unknown>): Promise<void> => {
  const { mouse } = part.page()
  await part.click()
  await between()
  await mouse.down({ clickCount: 2 })
  await mouse.up({ clickCount: 2 })
}

export const acting = (visit: Visit) => {
  it("each action works by keyboard, and those that cannot be undone ask first", async () => {
    const { run, serve } = startJobs()
    await run(Mail.start("to ann", { id: "welcome" }))
    const { page, posts } = await visit((await serve()).url)
    const [dialog, answer] = [page.getByRole("dialog"), page.getByRole("status")]
    const counts = async () => (await run(Job.counts)).Mail

    await press(button(page, "Pause Mail"))
    await shows(answer, "Paused Mail.")
    await shows(page.locator(".counts"), "Mail paused")
    expect(await counts()).toMatchObject({ paused: true })
    await page.keyboard.press("Enter")
    await shows(answer, "Resumed Mail.")

    // The focus begins on "Go back".
    await tabTo(button(page, "Cancel Mail"))
    for (const key of ["Escape", "Enter"]) {
      await page.keyboard.press("Enter")
      await shows(dialog, /^Cancel Mail job welcome\? "to ann" Its work stops/)
      await page.keyboard.press(key)
      await dialog.waitFor({ state: "hidden" })
    }
    expect([posts, await counts()]).toMatchObject([["pause", "resume"], { queued: 1, paused: false }])

    for (const [verb, text, expected] of [
      ["Cancel", "Cancelled the Mail job.", { cancelled: 1 }],
      ["Retry", "Queued the Mail job again.", { queued: 1 }],
      ["Cancel", "Cancelled the Mail job.", { cancelled: 1 }],
      ["Remove", "Removed the Mail job.", undefined]
    ] as const) {
      await press(button(page, `${verb} Mail`))
      await press(button(page, `${verb} the job`))
      await shows(answer, text)
      expect(await counts()).toEqual(expected && expect.objectContaining(expected))
    }
    // The focus stays where the removed row was.
    const list = page.locator("main > div", { hasText: "There are no jobs yet." })
    expect(await hasFocus(list)).toBe(true)
  })

  it("a double click acts once, whatever its second click lands on, and so does a held key", async () => {
    const { run, serve } = startJobs()
    await run(Effect.forEach(["a", "b"], (id) => Mail.start(id, { id })))
    const { url } = await serve()
    const { page, posts } = await visit(url)

    await doubleClick(button(page, "Pause Mail"), () => button(page, "Resume Mail").waitFor())
    await page.keyboard.down("Enter")
    await button(page, "Pause Mail").waitFor()
    await page.keyboard.down("Enter")
    await page.keyboard.up("Enter")

    // What lies beneath the dialog's button depends on the window, so a link is stretched over all of it.
    await button(page, "Cancel Mail job a").click()
    await page.addStyleTag({ content: ".counts th a::after { content: ''; position: fixed; inset: 0 }" })
    await doubleClick(button(page, "Cancel the job"), () => shows(page.getByRole("status"), "Cancelled"))
    await run(Mail.cancel("b"))
    await shows(page.locator(".counts"), "Mail 0 0 0 0 0 0 2")
    expect([posts, page.url()]).toEqual([["pause", "resume", "cancel"], url])
  })
}
