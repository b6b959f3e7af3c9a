export interface JobEvents {
  /** The process has heard Ctrl-Z, whatever it will do about it. */
  readonly heard: () => void
  readonly beforeStop: () => void
  /** It goes on after any stop. */
  readonly afterContinue: () => void
}

/** Follows Ctrl-Z, `fg` and `bg`. */
export class JobControl {
  private readonly events: JobEvents
  private pending: NodeJS.Immediate | undefined
  private catchesStop = false
  private isOpen = false

  constructor(events: JobEvents) {
    this.events = events
  }

  open(): void {
    this.isOpen = true
    process.on("SIGCONT", this.onContinue)
  }

  close(): void {
    if (!this.isOpen) return
    this.catchStop(false)
    this.isOpen = false
    clearImmediate(this.pending)
    process.off("SIGCONT", this.onContinue)
  }

  /** A process that catches Ctrl-Z stops only when its event loop turns, so it does that only while it has bars to erase. */
  catchStop(catches: boolean): void {
    if (!this.isOpen || catches === this.catchesStop) return
    this.catchesStop = catches
    process[catches ? "on" : "off"]("SIGTSTP", this.onStop)
  }

  private readonly onStop = (): void => {
    // A program that listens too decides by itself. And if it has been continued meanwhile, that signal comes next.
    if (process.listenerCount("SIGTSTP") === 1) this.pending = setImmediate(this.stop)
    else this.events.heard()
  }

  private readonly stop = (): void => {
    this.events.heard()
    this.events.beforeStop()
    this.close()
    // With no listener, this returns only when the process is continued.
    process.kill(process.pid, "SIGTSTP")
    this.open()
    this.events.afterContinue()
  }

  private readonly onContinue = (): void => {
    clearImmediate(this.pending)
    this.events.afterContinue()
  }
}
