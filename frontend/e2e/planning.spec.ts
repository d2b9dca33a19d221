import { expect } from "@playwright/test";
import { test } from "./app";

const blocks = "lon,lat,population\n-45,-23,10\n-44.999,-23,30\n-44.99,-23.005,5\n-44.989,-23.005,4\n";
const ends: Record<string, [number, number]> = { West: [-45, -23], East: [-44.989, -23.005] };

test("a facility is closed and drawn so, and the study keeps that", async ({ app, page }) => {
  await app.start(app.file("blocks.csv", blocks));
  await page.getByText("Sites and constraints").click();
  await app.upload("Add a layer of existing facilities", [app.points("today.geojson", ends)]);
  await page.getByRole("textbox", { name: "New sites" }).fill("0");
  await page.getByText("Budget, spacing").click();
  await page.getByLabel("Facilities to close").fill("1");
  await app.solve();
  await expect(page.locator(".sentence")).toContainText("To close: East.");
  await expect(page.locator(".legend")).toContainText("Closed");
  await page.getByLabel("Keep open").selectOption("2");
  await app.solve();
  await app.start(await app.download(app.button("Save")));
  await expect(page.locator(".sentence")).toContainText("To close: West.");
  await app.checkAccess();
});

test("a sweep of budgets is charted, and a market has its rivals", async ({ app, page }) => {
  await app.start(app.file("blocks.csv", blocks));
  await page.getByText("Budget, spacing").click();
  await page.getByRole("textbox", { name: "Budget" }).fill("100; 200; 300");
  await page.getByLabel("Cost to open a site").fill("100");
  await page.getByRole("textbox", { name: "New sites" }).fill("");
  await app.solve();
  await expect(page.getByText("by budget")).toBeVisible();
  expect((await app.study()).scenarios.map(({ summary }) => summary?.p)).toEqual([1, 2, 3]);

  await app.button("Plan").click();
  await page.getByText("Budget, spacing").click();
  await page.getByRole("textbox", { name: "Budget" }).fill("");
  await app.ask("Other aims", "Win the most from competitors");
  await app.upload("Add a layer of competitors", [app.points("rivals.geojson", ends)]);
  await page.getByLabel("Target").fill("20");
  await app.solve();
  await expect(page.locator(".sentence")).toContainText("It takes 1 site to win 20%");
  expect((await app.pixels(["--rival"]))[0]).toBeGreaterThan(30);
});
