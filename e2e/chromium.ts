import { type Browser, chromium } from "playwright-core"
import { findProgram } from "./programs.ts"

export const launchChromium = (): Promise<Browser> =>
  chromium.launch({ executablePath: findProgram("chromium"), args: ["--disable-quic"] })
