import { StrictMode } from "react"
import { createRoot } from "react-dom/client"
import { ExportList } from "./ExportList.tsx"
import { StartForm } from "./StartForm.tsx"

createRoot(document.getElementById("app")!).render(
  <StrictMode>
    <h1>Export your data</h1>
    <p className="quiet">An export goes on if you close this page, and even if the server restarts.</p>
    <StartForm />
    <ExportList />
  </StrictMode>
)
