import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

const root = resolve(import.meta.dirname, "../..");
export const binary = join(root, "build/bin/mediana");
const data = process.env.MEDIANA_DATA ?? resolve(root, "../shared/data");

/** The files of a public data set. The test is skipped without them. */
export function publicData(folder: string): string[] {
  const path = join(data, folder);
  base.skip(!existsSync(path), `${path} is absent; set MEDIANA_DATA`);
  return readdirSync(path).map((name) => join(path, name));
}

/** The real binary, with a home of its own, and a page on it. */
export class App {
  private server: ChildProcess | undefined;

  constructor(
    readonly page: Page,
    private readonly home: string,
  ) {}

  async start(...file: string[]): Promise<void> {
    await this.page.goto("about:blank");
    await this.kill();
    const server = spawn(binary, ["serve", "--no-open", ...file], {
      env: { ...process.env, MEDIANA_HOME: this.home },
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.server = server;
    const [line] = await once(createInterface(server.stdout), "line");
    await this.page.goto(String(line).match(/http:\S+/)?.[0] ?? "");
  }

  async kill(): Promise<void> {
    if (this.server?.kill("SIGKILL")) await once(this.server, "exit");
    this.server = undefined;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async upload(button: string, files: string[]): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    await (await chooser).setFiles(files);
  }

  /** Waits until every map has drawn all that it was asked to. */
  async drawn(): Promise<void> {
    await expect(this.page.locator(".map-canvas").first()).toBeVisible();
    await expect(this.page.locator('.map-canvas:not([aria-busy="false"])')).toHaveCount(0);
  }

  async solve(): Promise<void> {
    const started = this.page.waitForResponse((response) => response.url().endsWith("/api/scenarios"));
    await this.button(/^Solve/).click();
    await started;
    await expect(this.page.locator(".proof.reached")).toBeVisible();
    await this.drawn();
  }

  /** Clicks, and returns the path of the file that arrives. */
  async download(trigger: Locator): Promise<string> {
    const arriving = this.page.waitForEvent("download");
    await trigger.click();
    const download = await arriving;
    const path = base.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** How many pixels of a map have the colour of each CSS variable. */
  async pixels(variables: string[], map = 0): Promise<number[]> {
    await this.drawn();
    const showControls = (visibility: string) =>
      this.page.locator(".map > :not(.map-canvas)").evaluateAll((controls, value) => {
        for (const control of controls) control.style.visibility = value;
      }, visibility);
    await showControls("hidden");
    const shot = await this.page.locator(".map-canvas").nth(map).screenshot();
    await showControls("");
    return this.page.evaluate(
      async ([encoded, names]) => {
        const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
        const image = await createImageBitmap(new Blob([bytes]));
        const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
        pen?.drawImage(image, 0, 0);
        const rgba = pen?.getImageData(0, 0, image.width, image.height).data ?? [];
        return names.map((name) => {
          // The pen spells any colour with six digits.
          if (pen) pen.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(name) || name;
          const hex = String(pen?.fillStyle);
          const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
          let count = 0;
          for (let at = 0; at < rgba.length; at += 4) {
            if (wanted.every((value, k) => Math.abs(value - (rgba[at + k] ?? 0)) < 3)) count++;
          }
          return count;
        });
      },
      [shot.toString("base64"), variables] as const,
    );
  }
}

/** Fails a test whose page throws, or asks anything of another computer. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use, info) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.context().route(
      (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
      (route) => {
        faults.push(`asked for ${route.request().url()}`);
        return route.abort();
      },
    );
    const app = new App(page, info.outputPath("home"));
    await app.start();
    await use(app);
    await app.kill();
    expect(faults).toEqual([]);
  },
});
