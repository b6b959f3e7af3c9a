import { defaultClientConditions, defineConfig } from "vite"
import { routes } from "./server/routes.ts"

export default defineConfig({
  // Only this workspace needs the condition: it runs the packages from their source.
  resolve: { conditions: ["sipper-source", ...defaultClientConditions] },
  worker: { format: "es" },
  plugins: [
    {
      name: "routes",
      configureServer: (server) => void server.middlewares.use(routes),
      configurePreviewServer: (server) => void server.middlewares.use(routes)
    }
  ]
})
