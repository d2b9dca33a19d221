import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { type App, test } from "./app";

const markup = "<img src=x onerror=alert(1)>";

/** Five blocks in a cross, whose middle is the best single site. */
async function openCross(app: App) {
  const places: Record<string, [number, number]> = {
    [markup]: [-45, -23],
    "=1+1": [-45.01, -23],
    east: [-44.99, -23],
    north: [-45, -22.99],
    south: [-45, -23.01],
  };
  await app.upload("Open a file…", [app.points("cross.geojson", places)]);
  await app.page.getByLabel("New sites").fill("1");
  await app.page.getByText("Sites and constraints").click();
  await app.page.getByLabel("Name blocks by").selectOption("name");
  await app.solve();
}

test("names stay text everywhere", async ({ app, page }) => {
  await openCross(app);
  await expect(page.locator(".facilities tbody")).toContainText(markup);
  await page.mouse.move(...(await app.middle()));
  await expect(page.getByRole("tooltip")).toContainText(markup);
  await app.button("Pin").click();
  await page.mouse.click(...(await app.middle()));
  await expect(page.locator(".chips")).toContainText(`Pinned: ${markup}`);
  await app.menu("Actions for 1 site", "Rename…");
  await page.getByRole("dialog").getByLabel("Name").fill(markup);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: markup })).toBeVisible();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);

  const csv = readFileSync(await app.export("allocations", "csv"), "utf8");
  expect(csv).toContain(",'=1+1,");
  expect(csv).not.toContain(",=1+1");
  await page.goto(pathToFileURL(await app.download(app.button("Report"))).href);
  await expect(page.getByRole("heading", { name: markup })).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
  await app.checkAccess();
});

test("a dragged facility is priced at once, and can be pinned there", async ({ app, page }) => {
  await openCross(app);
  await page.mouse.move(...(await app.middle()));
  await page.mouse.down();
  await page.mouse.move(...(await app.spot(0.62, 0.35)), { steps: 3 });
  const note = page.locator(".edit-note");
  await expect(note).toContainText(/against the optimum: average trip \+\d+\sm/);
  await page.mouse.up();
  await app.button("Pin here and solve").click();
  await expect(page.locator(".facilities tbody")).toContainText("added-1");
});

test("sites are forbidden and added by keyboard, and candidates come from a layer", async ({ app, page }) => {
  await openCross(app);
  const atMiddle = async (tool: string) => {
    await app.button(tool).press("Enter");
    await expect(page.locator(".marking")).toBeVisible();
    await page.locator(".map-canvas canvas").press("Enter");
  };
  const chosen = page.locator(".facilities tbody");
  await atMiddle("Forbid");
  await app.solve();
  await expect(chosen).toContainText(/east|=1\+1/);
  await atMiddle("Add candidate");
  await page.keyboard.press("Control+Enter");
  await expect(chosen).toContainText("added-1");

  await app.button("Remove “Candidate: added-1”").click();
  await app.upload("Add a layer of candidate sites", [app.points("lots.geojson", { lot: [-40, -23] })]);
  await expect(page.getByText(/lots.geojson lies \d+ km from cross.geojson/)).toBeVisible();
  await page.getByLabel("Name candidates by").selectOption("name");
  await app.solve();
  await expect(chosen).toContainText("lot");
});

test("Portuguese, miles and the dark theme are applied and remembered", async ({ app, page }) => {
  await openCross(app);
  await app.menu("Menu", "Language, units and theme…");
  await page.getByLabel("Distances").selectOption("mi");
  await expect(page.getByLabel("Reach (mi)")).toBeAttached();
  await page.getByLabel("Theme").selectOption("dark");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.getByLabel("Language").selectOption("pt-BR");
  await app.button("Fechar").waitFor();
  await app.checkAccess();
  await page.keyboard.press("Escape");

  const reach = page.getByLabel("Alcance (mi)");
  await reach.fill("0.75");
  await expect(reach).toHaveAttribute("aria-invalid", "true");
  await reach.fill("0,75");
  await reach.press("Enter");
  await expect(page.locator(".sentence")).toContainText(
    /trajeto médio é de 0,53\smi.*5 quadras \(100%\) ficam a até 0,75\smi/,
  );
  await app.checkAccess();
  await app.start();
  await expect(app.button("Restaurar")).toBeVisible();
});
