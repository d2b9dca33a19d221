import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import type { FeatureCollection, Point } from "geojson";
import { publicData, test } from "./app";

const numbered = (name: string, count: number) => Array.from({ length: count }, (_, k) => `${name}-${k + 1}`);

test("a real shapefile is solved both ways, drawn and exported", async ({ app, page }) => {
  await app.upload("Open a file…", publicData("blocks/olinda"));
  await app.chooseDemand("V014");
  await expect(page.getByText("470 blocks · 377,779")).toBeVisible();
  for (const count of await app.pixels(numbered("--demand", 5))) expect(count).toBeGreaterThan(1000);

  await app.solve();
  await expect(page.locator(".sentence")).toContainText("With 10 sites, the average trip is");
  await expect(page.locator(".facilities tbody tr")).toHaveCount(10);
  const [sites, ...districts] = await app.pixels(["--site", ...numbered("--district", 7)]);
  expect(sites).toBeGreaterThan(1500);
  for (const count of districts) expect(count).toBeGreaterThan(500);

  const file = await app.export("facilities", "geojson");
  const { features }: FeatureCollection<Point> = JSON.parse(readFileSync(file, "utf8"));
  expect(features.reduce((sum, { properties }) => sum + properties?.demand_served, 0)).toBe(377779);
  for (const { geometry, properties } of features) {
    expect(geometry.coordinates[0]).toBeCloseTo(-34.87, 0.9);
    expect(geometry.coordinates[1]).toBeCloseTo(-8, 0.9);
    expect(properties).toHaveProperty("NM_BAIR");
  }
  expect(execFileSync("ogrinfo", ["-so", "-al", file]).toString()).toContain("Feature Count: 10");

  await app.ask("Reach", "Cover the most people");
  await app.solve();
  await expect(page.locator(".sentence")).toContainText(/With 10 sites, .* are within 800/);
  expect((await app.pixels(["--uncovered"]))[0]).toBeGreaterThan(1000);
  await app.show("Facilities", false);
  await app.show("Coverage circles", false);
  expect((await app.pixels(["--site"]))[0]).toBe(0);
});

test("the sample solves untouched, survives a reload, and outlives a broken file", async ({ app, page }) => {
  await app.button("Try the sample town").click();
  await expect(page.getByText("Synthetic", { exact: true })).toBeVisible();
  await app.solve();
  const sentence = await page.locator(".sentence").innerText();

  const broken = test.info().outputPath("broken.geojson");
  writeFileSync(broken, '{"type": "FeatureCollection", "features": [');
  await app.upload("Open…", [broken]);
  await expect(page.getByRole("alert")).toContainText("broken.geojson");
  await page.reload();
  await expect(page.locator(".sentence")).toHaveText(sentence);
});

test("a dropped plane with no place on the globe is solved and edited in its own units", async ({
  app,
  page,
}) => {
  await expect(app.button("Try the sample town")).toBeVisible();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    const corners = "NODE_COORD_SECTION\n1 1000 1000\n2 1600 1000\n3 1000 1800\n4 1600 1800\n";
    dataTransfer.items.add(new File([`DIMENSION: 4\n${corners}`], "corners.tsp"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await page.getByLabel("New sites").fill("1");
  await expect(app.button(/^Show a street map/)).toHaveCount(0);
  await app.button("Add candidate").click();
  await page.mouse.click(...(await app.middle()));
  await app.solve();
  await expect(page.locator(".sentence")).toContainText(/the average trip is 500\sunits/);
});

test("the search is shown live, and Stop keeps its best", async ({ app, page }) => {
  await app.button("Try the sample town").click();
  // Dense covering is far too hard to prove while the test goes on.
  await app.ask("Reach", "Cover the most people");
  await page.getByLabel("New sites").fill("60");
  await page.getByLabel("Reach (m)").fill("300");
  await page.getByText("Method and limits").click();
  await page.getByLabel("Stop within").fill("0");
  await app.button("Solve").click();
  await expect(page.locator(".working")).toBeVisible();
  await expect(page.locator(".proof")).toContainText("from the best possible");
  await app.button("Stop and keep the best so far").click();
  await expect(page.locator(".certainty")).toContainText("Stopped early");
  await expect(page.locator(".facilities tbody tr")).toHaveCount(60);
});
