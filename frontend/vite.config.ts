import { defineConfig } from "vitest/config";

export default defineConfig({
  // MapLibre alone is over Vite's limit, and the page is never sent over a network.
  build: { outDir: "dist/page", chunkSizeWarningLimit: 2000, assetsInlineLimit: 0 },
  // The page shares its messages with Go.
  server: { fs: { allow: [".", "../internal/message/catalogue"] } },
  test: { setupFiles: "src/test-setup.ts" },
  worker: { format: "es" },
});
