// The hosts that are reached without a proxy, by curl's rules for `no_proxy`. It also takes `*.example.com` and
// `example.com:8080`, which people write for other programs and which match nothing in curl.
import { BlockList, isIP } from "node:net"

type Test = (host: string, port: number) => boolean

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4")

const addressTest = (address: string, prefix: string | undefined): Test => {
  const family = familyOf(address)
  const widest = family === "ipv6" ? 128 : 32
  const bits = prefix === undefined ? widest : Number(prefix)
  if (bits > widest) return () => false
  const block = new BlockList()
  block.addSubnet(address, bits, family)
  return (host) => isIP(host) === isIP(address) && block.check(host, family)
}

const domainTest = (pattern: string): Test => {
  const domain = pattern.replace(/^\*?\.|\.$/g, "")
  return (host) => isIP(host) === 0 && `.${host.replace(/\.$/, "")}`.endsWith(`.${domain}`)
}

const toTest = (entry: string): Test => {
  if (entry === "*") return () => true
  const [, bracketed, plain, port] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(entry) ?? []
  const pattern = bracketed ?? plain ?? entry
  const [, address = "", prefix] = /^(.*?)(?:\/(\d+))?$/.exec(pattern) ?? []
  const test = isIP(address) === 0 ? domainTest(pattern) : addressTest(address, prefix)
  return port === undefined ? test : (host, itsPort) => itsPort === Number(port) && test(host, itsPort)
}

/** Gives a test of a host, which is in lower case and has no brackets. */
export const parseNoProxy = (list: string): Test => {
  const tests = list
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(toTest)
  return (host, port) => tests.some((test) => test(host, port))
}
