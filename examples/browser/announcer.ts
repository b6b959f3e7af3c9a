import type { JobView } from "./job.ts"

/** Tells a screen reader of each new status through a live region. A wait of less than a second is not told. */
export const makeAnnouncer = (region: HTMLElement, title: string) => {
  let last: JobView["status"] = "Ready"
  let timer: ReturnType<typeof setTimeout> | undefined
  region.ariaLabel = title

  return ({ status, result }: JobView): void => {
    if (status === last) return
    last = status
    const text = status === "Failed" ? `${title}: Failed. ${result}` : `${title}: ${status}`
    // A screen reader repeats a live region whenever it is written to, even with the same text.
    const say = () => {
      if (region.textContent !== text) region.textContent = text
    }
    clearTimeout(timer)
    if (status === "Waiting") timer = setTimeout(say, 1000)
    else say()
  }
}
