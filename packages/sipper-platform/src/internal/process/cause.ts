// Most programs say why they failed in their last line. A stack trace and npm's report say it in their first.

const stackFrame = /^\s+at /

/** What may follow an error's message in a stack trace: frames, the error's fields and Node's version. */
const inTrace = /^(\s|\}$|Node\.js v\d)/

const npmReport = /^npm (error|ERR!)( |$)/

/** A line of npm's report that holds one field of the error, or nothing. */
const npmField = /^npm \S+( (code|syscall|path|errno) .*)?$/

/** The line of a failed program's output that is most likely to name the cause. */
export const causeIn = (output: ReadonlyArray<string>): string | undefined => {
  const lines = output.map((line) => line.trimEnd()).filter((line) => line !== "")
  const report = lines.slice(lines.findLastIndex((line) => !npmReport.test(line)) + 1)
  const message = lines.findLastIndex((line) => !inTrace.test(line))
  const hasTrace = lines.slice(message + 1).some((line) => stackFrame.test(line))
  return (
    report.find((line) => !npmField.test(line)) ??
    (hasTrace ? lines[message] : undefined) ??
    lines.at(-1)
  )?.trim()
}
