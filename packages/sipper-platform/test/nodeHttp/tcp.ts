// Servers below HTTP, for what `node:http` would not send.
import { generateKeyPairSync, type KeyObject, sign } from "node:crypto"
import { once } from "node:events"
import { type AddressInfo, createServer, type Socket } from "node:net"
import { onTestFinished } from "vitest"

/** A loopback server for one test. */
export const listen = async (onConnection: (socket: Socket) => unknown) => {
  const sockets: Array<Socket> = []
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}))
    onConnection(socket)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, sockets }
}

/** A DER value of less than 256 bytes. */
const der = (tag: number, ...parts: ReadonlyArray<Buffer>): Buffer => {
  const content = Buffer.concat(parts)
  return Buffer.from([tag, ...(content.length < 128 ? [] : [0x81]), content.length, ...content])
}

export const pemOf = (key: KeyObject): string => String(key.export({ type: "pkcs8", format: "pem" }))

/** A new key, and the smallest certificate that it can sign for itself. It names no host. */
export const makeIdentity = () => {
  const { privateKey, publicKey } = generateKeyPairSync("ed25519")
  const ed25519 = der(0x30, der(6, Buffer.from([43, 101, 112])))
  const name = der(0x30, der(0x31, der(0x30, der(6, Buffer.from([85, 4, 3])), der(12, Buffer.from("test")))))
  const validity = der(0x30, der(23, Buffer.from("200101000000Z")), der(23, Buffer.from("491231000000Z")))
  const spki = publicKey.export({ type: "spki", format: "der" })
  const signed = der(0x30, der(2, Buffer.from([1])), ed25519, name, validity, name, spki)
  const whole = der(0x30, signed, ed25519, der(3, Buffer.from([0]), sign(null, signed, privateKey)))
  const cert = `-----BEGIN CERTIFICATE-----\n${whole.toString("base64")}\n-----END CERTIFICATE-----\n`
  return { cert, key: pemOf(privateKey) }
}
