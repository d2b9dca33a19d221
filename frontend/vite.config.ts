import { defineConfig } from "vite";

export default defineConfig({
  // MapLibre alone is over Vite's limit, and the page is never sent over a network.
  build: { outDir: "dist/page", chunkSizeWarningLimit: 2000, assetsInlineLimit: 0 },
  worker: { format: "es" },
});
