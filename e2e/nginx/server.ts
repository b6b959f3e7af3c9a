import { type ChildProcess, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { onTestFinished, vi } from "vitest"
import { freePort } from "../ports.ts"

/** While nginx is throttled, a response all but stops after about this many bytes. */
export const throttledAfter = 256 * 1024

/** A line of the access log. A header that was not sent is empty. */
export interface Served {
  readonly status: number
  readonly bytes: number
  readonly range: string
  readonly ifRange: string
  readonly coding: string
}

export interface Nginx {
  readonly url: (path: string) => string
  /** An empty folder to download into. */
  readonly downloads: string
  /** Serves `bytes` under `name`, as a file last changed at `modified`, in seconds since 1970. */
  readonly publish: (name: string, bytes: Uint8Array, modified?: number) => void
  /** Applies to the requests that arrive from now on. */
  readonly throttle: (on: boolean) => void
  /** Kills nginx, which cuts every connection and logs none, and starts it again. */
  readonly crash: () => Promise<void>
  readonly log: () => ReadonlyArray<Served>
}

// One process in the foreground, with every path inside the prefix, so that it needs no rights and leaves nothing.
const config = (prefix: string, port: number, locations: string): string => `
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {}
http {
  ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path temp;`).join(" ")}
  log_format served escape=json '{"status":$status,"bytes":$body_bytes_sent,"range":"$http_range",'
    '"ifRange":"$http_if_range","coding":"$sent_http_content_encoding"}';
  access_log access.log served;
  default_type text/plain;
  limit_conn_zone $binary_remote_addr zone=clients:1m;
  server {
    listen 127.0.0.1:${port};
    set $rate 0;
    if (-f "${prefix}/throttled") { set $rate 1; }
    limit_rate $rate;
    limit_rate_after ${throttledAfter};

    location /plain/ { alias files/; }
    location /capped/ { alias files/; set $rate 8m; }
    location /two-at-most/ { alias files/; set $rate 8m; limit_conn clients 2; }
    location /dated/ { alias files/; etag off; }
    location /no-ranges/ { alias files/; max_ranges 0; }
    location /filtered/ { alias files/; sub_filter "never present" ""; sub_filter_types *; }
    location /gzip/ { alias files/; gzip on; gzip_types *; }
    location /gzip-always/ { alias files/; gzip_static always; }
    location /private/ { alias files/; auth_basic "private"; auth_basic_user_file "${prefix}/users"; }
    location = /moved { absolute_redirect off; return 302 /plain/file; }
    ${locations}
  }
}`

/** Starts an nginx of the test's own, with any further `locations`, and stops it when the test ends. */
export const startNginx = async (locations = ""): Promise<Nginx> => {
  const prefix = fs.mkdtempSync(join(tmpdir(), "sipper-nginx-"))
  const at = (...names: Array<string>): string => join(prefix, ...names)
  const port = await freePort()
  for (const folder of ["files", "downloads"]) fs.mkdirSync(at(folder))
  fs.writeFileSync(at("nginx.conf"), config(prefix, port, locations))
  fs.writeFileSync(at("users"), "reader:{PLAIN}open-sesame\n")

  let child: ChildProcess | undefined
  const start = async (): Promise<void> => {
    // Debian installs nginx in /usr/sbin, which only root has on the path.
    const env = { PATH: `${process.env["PATH"]}${delimiter}/usr/sbin` }
    child = spawn("nginx", ["-p", prefix, "-c", at("nginx.conf")], { env, stdio: ["ignore", "ignore", "pipe"] })
    let errors = ""
    child.stderr?.on("data", (text) => (errors += text))
    await once(child, "spawn")
    // nginx writes its id once it is listening.
    await vi.waitFor(() => {
      if (!fs.existsSync(at("nginx.pid"))) throw new Error(`nginx has not started: ${errors}`)
    }, 20_000)
  }
  const stop = async (): Promise<void> => {
    if (child?.pid !== undefined && child.kill("SIGKILL")) await once(child, "exit")
    fs.rmSync(at("nginx.pid"), { force: true })
  }
  onTestFinished(async () => {
    await stop()
    fs.rmSync(prefix, { recursive: true })
  })
  await start()

  return {
    url: (path) => `http://127.0.0.1:${port}${path}`,
    downloads: at("downloads"),
    publish: (name, bytes, modified = 1_700_000_000) => {
      fs.writeFileSync(at("next"), bytes)
      fs.utimesSync(at("next"), modified, modified)
      fs.renameSync(at("next"), at("files", name))
    },
    throttle: (on) => (on ? fs.writeFileSync(at("throttled"), "") : fs.rmSync(at("throttled"))),
    crash: () => stop().then(start),
    log: () =>
      fs
        .readFileSync(at("access.log"), "utf8")
        .split("\n")
        .slice(0, -1)
        .map((line): Served => JSON.parse(line))
  }
}
