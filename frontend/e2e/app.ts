import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Study } from "../src/api/types";
import { padding } from "../src/map/padding";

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
    await this.page.goto(await this.serve(...file));
  }

  /** Returns the page's address once the file is loaded. */
  async serve(...file: string[]): Promise<string> {
    await this.page.goto("about:blank");
    await this.kill();
    const server = spawn(binary, ["serve", "--no-open", ...file], {
      env: { ...process.env, MEDIANA_HOME: this.home },
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.server = server;
    const [line] = await once(createInterface(server.stdout), "line");
    return String(line).match(/http:\S+/)?.[0] ?? "";
  }

  async kill(): Promise<void> {
    if (this.server?.kill("SIGKILL")) await once(this.server, "exit");
    this.server = undefined;
  }

  /** What the server says of the open study. */
  async study(): Promise<Study> {
    const { origin, search } = new URL(this.page.url());
    return (await (await this.page.request.get(`${origin}/api/workspace${search}`)).json()).study;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async upload(button: string, files: string[]): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    await (await chooser).setFiles(files);
  }

  /** Writes a layer of named points in longitude and latitude, and returns its path. */
  points(file: string, places: Record<string, [number, number]>): string {
    const features = Object.entries(places).map(([name, coordinates]) => ({
      type: "Feature",
      properties: { name },
      geometry: { type: "Point", coordinates },
    }));
    return this.file(file, JSON.stringify({ type: "FeatureCollection", features }));
  }

  /** Writes a file, and returns its path. */
  file(name: string, content: string): string {
    const path = base.info().outputPath(name);
    writeFileSync(path, content);
    return path;
  }

  /** Waits until every map has drawn all that it was asked to. */
  async drawn(): Promise<void> {
    await expect(this.page.locator(".map-canvas").first()).toBeVisible();
    await expect(this.page.locator('.map-canvas:not([aria-busy="false"])')).toHaveCount(0);
  }

  /** Chooses a question, under its purpose. */
  async ask(purpose: string, model: string): Promise<void> {
    await this.page.locator(".models").getByRole("button", { name: purpose }).click();
    await this.page.getByRole("radio", { name: model }).check();
  }

  async chooseDemand(field: string): Promise<void> {
    await this.page.locator(".question .picker").click();
    await this.page.getByRole("searchbox").fill(field);
    await this.page.keyboard.press("Enter");
  }

  /** Turns one of the map's layers on or off. */
  async show(layer: string, shown: boolean): Promise<void> {
    await this.page.getByText("Layers", { exact: true }).click();
    await this.page.locator(".layers").getByLabel(layer, { exact: true }).setChecked(shown);
    await this.page.keyboard.press("Escape");
  }

  async solve(): Promise<void> {
    const before = Number((await this.button(/^Scenarios/).innerText()).match(/\d+/));
    const started = this.page.waitForResponse((response) => response.url().endsWith("/api/scenarios"));
    await this.button(/^Solve/).click();
    const { ids }: { ids: string[] } = await (await started).json();
    await expect(this.button(`Scenarios (${before + ids.length})`)).toBeVisible();
    // The map keeps the earlier scenario until the new one's result has arrived.
    const last = this.page.locator(`.map[data-scenario="${ids.at(-1)}"]`);
    await expect(last).toHaveAttribute("data-state", /done|failed/);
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

  async export(content: string, format: string, scope = "shown"): Promise<string> {
    await this.button("Export…").click();
    const dialog = this.page.getByRole("dialog");
    await dialog.getByLabel("What").selectOption(content);
    await dialog.getByLabel("Format").selectOption(format);
    await dialog.getByLabel("Scenarios").selectOption(scope);
    return this.download(this.button("Export"));
  }

  async menu(name: string, item: string): Promise<void> {
    await this.button(name).first().click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** A point of the first map, as fractions of its width and height, in page coordinates. */
  async spot(x: number, y: number): Promise<[number, number]> {
    const box = await this.page.locator(".map-canvas").first().boundingBox();
    return box ? [box.x + x * box.width, box.y + y * box.height] : [0, 0];
  }

  /** Where the middle of the blocks is on the page, while the first map shows them all. */
  async middle(): Promise<[number, number]> {
    const [x, y] = await this.spot(0.5, 0.5);
    return [x + (padding.left - padding.right) / 2, y + (padding.top - padding.bottom) / 2];
  }

  /** Uses a map tool at each point in turn. */
  async mark(tool: string, ...points: [number, number][]): Promise<void> {
    await this.button(tool).click();
    for (const [x, y] of points) await this.page.mouse.click(...(await this.spot(x, y)));
  }

  /** Fails on any serious finding of axe-core. */
  async checkAccess(): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`)).toEqual(
      [],
    );
  }

  /** How many pixels of a map have the colour of each CSS variable. */
  async pixels(variables: string[], map = 0): Promise<number[]> {
    await this.drawn();
    const showControls = (visibility: string) =>
      this.page.locator(".map-view > :not(.map-canvas)").evaluateAll((controls, value) => {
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
