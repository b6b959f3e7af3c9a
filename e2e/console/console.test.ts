// The job console in one Chromium.
import { describe } from "vitest"
import { acting } from "./acting.ts"
import { connecting } from "./connecting.ts"
import { useBrowser } from "./operator.ts"
import { watching } from "./watching.ts"

const visit = useBrowser()

describe("watching jobs", () => watching(visit))
describe("acting on jobs", () => acting(visit))
describe("reaching the console", () => connecting(visit))
