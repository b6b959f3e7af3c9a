// Most programs say why they failed in their last line. A stack trace and npm's report say it near their first.

/** How many of its last lines a failed program's error holds. */
export const keptLines = 20

const nodeVersion = /^Node\.js v\d/
const stackFrame = /^\s+at /
const errorMessage = /^[\w.]*(Error|Exception)\b/
const npmReport = /^npm (error|ERR!)( |$)/

/** A line of npm's report that holds one field of the error, or nothing. */
const npmField = /^npm \S+( (code|syscall|path|errno) .*)?$/

/** The message of the stack trace that ends the lines. Node prints an error's fields after its frames, in braces. */
const inStackTrace = (lines: ReadonlyArray<string>): string | undefined => {
  const last = lines.at(-1) ?? ""
  const endsInTrace = stackFrame.test(last) || (last === "}" && lines.some((line) => stackFrame.test(line)))
  return endsInTrace ? lines.findLast((line) => errorMessage.test(line)) : undefined
}

/** The first sentence of the report that ends the lines, unless the report began before them. */
const inNpmReport = (lines: ReadonlyArray<string>): string | undefined => {
  const report = lines.slice(lines.findLastIndex((line) => !npmReport.test(line)) + 1)
  return report.length < keptLines ? report.find((line) => !npmField.test(line)) : undefined
}

/** The line of a failed program's output that is most likely to name the cause. */
export const causeIn = (output: ReadonlyArray<string>): string | undefined => {
  const lines = output.map((line) => line.trimEnd()).filter((line) => line !== "" && !nodeVersion.test(line))
  return (inNpmReport(lines) ?? inStackTrace(lines) ?? lines.at(-1))?.trim()
}
