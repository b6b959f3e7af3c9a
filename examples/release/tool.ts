// A stand-in for real build tools, which prints a few lines slowly. Publishing always fails.
const script = `
const [command, target] = process.argv.slice(1)
const modules = target === "client" ? ["app", "router", "store", "forms", "charts", "theme"] : ["api", "auth", "jobs", "mail"]
const lines = {
  build: modules.flatMap((name, index) => ["[" + index + "/" + modules.length + "]", "compiling " + target + "/" + name + ".ts"])
    .concat("[" + modules.length + "/" + modules.length + "]"),
  test: ["ok auth", "ok router", "ok store", "skip mail", "skip charts", "3 passed, 2 skipped"],
  publish: ["packing 10 modules", "uploading app-2.4.0.tgz", "403: version 2.4.0 exists already"],
  announce: ["posted"]
}[command]
lines.forEach((line, index) => setTimeout(console.log, 200 * index, line))
if (command === "publish") process.exitCode = 1
`

/** The arguments with which Node runs it. */
export const tool = ["--eval", script]
