// Real servers from Debian, each on a loopback port and in a folder of its own, for one test file.
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { connect } from "node:net"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { vi } from "vitest"
import { freePort } from "./ports.ts"

/** Runs a server in the foreground, and waits until it listens. It has its own group, which Apache signals at its end. */
const start = async (program: string, args: ReadonlyArray<string>, port: number, folder: string) => {
  // Debian installs servers in /usr/sbin, which only root has on the path.
  const env = { PATH: `${process.env["PATH"]}${delimiter}/usr/sbin` }
  const child = spawn(program, args, { env, detached: true, stdio: ["ignore", "ignore", "inherit"] })
  await once(child, "spawn")
  const stop = async (): Promise<void> => {
    if (child.kill("SIGTERM")) await once(child, "exit")
    fs.rmSync(folder, { recursive: true })
  }
  await vi.waitFor(async () => {
    const socket = connect(port, "127.0.0.1")
    await once(socket, "connect")
    socket.destroy()
  }, 20_000)
  return stop
}

const linesOf = (path: string): Array<string> => fs.readFileSync(path, "utf8").split("\n").slice(0, -1)

/** A certificate that is its own authority, for these names. */
export const makeCertificate = (folder: string, name: string, subjects: string) => {
  const [key, cert] = [join(folder, `${name}.key`), join(folder, `${name}.pem`)]
  const request = ["req", "-x509", "-nodes", "-days", "2", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
  const names = ["-subj", `/CN=${name}`, "-addext", `subjectAltName=${subjects}`]
  execFileSync("openssl", [...request, ...names, "-keyout", key, "-out", cert], { stdio: "ignore" })
  return { key, cert }
}

const apacheModules = "mpm_event authz_core alias mime filter deflate headers env ssl".split(" ")

/** Serves one folder under several rules, over http and over https. Its certificate is for `localhost` alone. */
export const startApache = async () => {
  const folder = fs.mkdtempSync(join(tmpdir(), "sipper-apache-"))
  // Started by root, Apache serves as nobody.
  fs.chmodSync(folder, 0o755)
  const files = join(folder, "files")
  fs.mkdirSync(files)
  const [port, tlsPort] = [await freePort(), await freePort()]
  const { cert, key } = makeCertificate(folder, "apache", "DNS:localhost")
  fs.writeFileSync(
    join(folder, "apache.conf"),
    `${apacheModules.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")}
ServerName localhost
Listen 127.0.0.1:${port}
Listen 127.0.0.1:${tlsPort}
User "#65534"
Group "#65534"
PidFile apache.pid
DefaultRuntimeDir .
ErrorLog error.log
TypesConfig /dev/null
CustomLog access.log "%>s %U range=%{Range}i proxy-authorization=%{Proxy-Authorization}i port=%{remote}p"
DocumentRoot files
Redirect /moved /file
AliasMatch "^/[a-z-]+/(.*)" "${files}/$1"
<Location /dated/>
  FileETag None
</Location>
<Location /add-encoding/>
  AddEncoding x-gzip .gz
  AddType application/x-tar .tar
</Location>
<Location /always-deflate/>
  SetOutputFilter DEFLATE
  SetEnv force-gzip 1
</Location>
<Location /charset/>
  Header set Content-Encoding UTF-8
</Location>
<Location /needs-agent/>
  Require expr "-n %{HTTP_USER_AGENT} && -n %{HTTP_ACCEPT}"
</Location>
<VirtualHost 127.0.0.1:${tlsPort}>
  SSLEngine on
  SSLCertificateFile ${cert}
  SSLCertificateKeyFile ${key}
</VirtualHost>
`
  )
  return {
    stop: await start("apache2", ["-d", folder, "-f", "apache.conf", "-DFOREGROUND"], tlsPort, folder),
    port,
    tlsPort,
    cert,
    /** Serves `bytes` under `name`, as a file last changed at `modified`, in seconds since 1970. */
    publish: (name: string, bytes: Uint8Array, modified = 1_700_000_000): void => {
      fs.writeFileSync(join(files, name), bytes)
      fs.utimesSync(join(files, name), modified, modified)
    },
    log: () => linesOf(join(folder, "access.log"))
  }
}

/** A proxy for the user `me`, with the password `open-sesame`. */
export const startTinyproxy = async () => {
  const folder = fs.mkdtempSync(join(tmpdir(), "sipper-tinyproxy-"))
  const [port, config, log] = [await freePort(), join(folder, "tinyproxy.conf"), join(folder, "log")]
  fs.writeFileSync(
    config,
    `Port ${port}\nListen 127.0.0.1\nTimeout 60\nLogFile "${log}"\nLogLevel Connect\nBasicAuth me open-sesame\n`
  )
  return {
    stop: await start("tinyproxy", ["-d", "-c", config], port, folder),
    port,
    /** The first line of each request so far. */
    requests: () => linesOf(log).flatMap((line) => /Request \(file descriptor \d+\): (.*) HTTP/.exec(line)?.[1] ?? [])
  }
}
