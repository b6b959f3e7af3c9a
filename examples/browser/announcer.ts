import type { JobView } from "./job.ts"

/** Tells a screen reader of each new status, and why, through a live region. A wait of less than a second is not told. */
export const makeAnnouncer = (region: HTMLElement, title: string) => {
  let latest = ""
  let timer: ReturnType<typeof setTimeout> | undefined
  region.ariaLabel = title

  return ({ status, result }: JobView, note: string): void => {
    const sentences = [`${title}: ${status}.`, status === "Failed" && result, status !== "Running" && note]
    const text = status === "Ready" ? "" : sentences.filter(Boolean).join(" ")
    if (text === latest) return
    latest = text
    // A screen reader repeats a live region whenever it is written to, even with the same text.
    const say = () => {
      if (region.textContent !== text) region.textContent = text
    }
    clearTimeout(timer)
    if (status === "Waiting") timer = setTimeout(say, 1000)
    else say()
  }
}
