import { spawn } from "node:child_process"
import { once } from "node:events"
import { existsSync, rmSync, writeFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { freePort } from "../../e2e/ports.ts"

/** Bytes a second, for each connection under `/capped/`. */
export const cap = 12 * 1024 * 1024

// nginx numbers its connections from 1, and keeps a number for all the requests of one. Its limit is exact only without
// `sendfile`, with which each request would begin with a free burst, and with buffers large enough that its timers
// are not a few milliseconds each.
const config = (port: number): string => `
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {}
http {
  ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path temp;`).join(" ")}
  access_log off;
  output_buffers 2 128k;
  keepalive_requests 100000;
  map $connection $uneven { default ${cap}; 2 ${Math.round(cap / 10)}; }
  server {
    listen 127.0.0.1:${port};
    location /open/ { alias files/; sendfile on; }
    location /capped/ { alias files/; limit_rate ${cap}; }
    location /uneven/ { alias files/; limit_rate $uneven; }
  }
}`

/** Runs `use` with the origin of a new nginx, which serves the folder `files` in `prefix`. */
export const withNginx = async <A>(prefix: string, use: (origin: string) => A): Promise<A> => {
  const [port, pid] = [await freePort(), join(prefix, "nginx.pid")]
  writeFileSync(join(prefix, "nginx.conf"), config(port))
  rmSync(pid, { force: true })
  const env = { PATH: `${process.env["PATH"]}${delimiter}/usr/sbin` }
  const nginx = spawn("nginx", ["-p", prefix, "-c", join(prefix, "nginx.conf")], { env, stdio: "inherit" })
  const exited = once(nginx, "exit")
  while (!existsSync(pid)) {
    if (await Promise.race([exited, setTimeout(10)])) throw new Error("nginx has not started")
  }
  try {
    return use(`http://127.0.0.1:${port}`)
  } finally {
    nginx.kill()
    await exited
  }
}
