// The operator's console, at /admin/jobs. It shows every visitor's exports, so it is only for this machine.
import { Option } from "effect"
import { HttpServerRequest } from "effect/http"
import * as JobConsole from "sipper-platform/JobConsole"
import { Export } from "../api.ts"

/** The host is checked too, since any site can point a name of its own at 127.0.0.1. Put your operators' sign-in here. */
const isLocal = HttpServerRequest.HttpServerRequest.useSync(
  ({ headers, remoteAddress }) =>
    Option.contains(remoteAddress, "127.0.0.1") && /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")
)

export const consolePath = "/admin/jobs"

export const ConsoleLive = JobConsole.layer({ path: consolePath, jobs: [Export], authorize: isLocal })
