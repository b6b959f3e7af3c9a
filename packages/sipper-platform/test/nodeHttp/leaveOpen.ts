// Downloads argv[2] and never closes the layer, as a program with a `ManagedRuntime` may not.
import { subscribe } from "node:diagnostics_channel"
import type { Socket } from "node:net"
import { ManagedRuntime } from "effect"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"

const sockets: Array<Socket> = []
subscribe("net.client.socket", (message) => sockets.push((message as { socket: Socket }).socket))
process.on("exit", () => console.log(`${sockets.filter(({ destroyed }) => !destroyed).length} idle connection at exit`))

await ManagedRuntime.make(NodeHttp.layerOptions({ proxy: false })).runPromise(Http.download(process.argv[2] ?? ""))
