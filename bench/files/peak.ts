// Makes one copy, and prints this process's peak resident memory in KiB.
import { fileCopiers } from "./copiers.ts"

const [name = "", from = "", to = ""] = process.argv.slice(2)
await fileCopiers[name]!(from, to)
console.log(process.resourceUsage().maxRSS)
