import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "@playwright/test";
import type { FeatureCollection, Point } from "geojson";
import { type App, binary, publicData, test } from "./app";

/** All that a study holds, without the ids that each opening makes anew. */
async function contents(app: App) {
  const { settings, layers, scenarios } = await app.study();
  return { settings, layers, scenarios: scenarios.map((scenario) => ({ ...scenario, id: "" })) };
}

test("a planner sweeps, compares, constrains, saves, reopens and exports", async ({ app, page }) => {
  await app.upload("Open a file…", publicData("blocks/olinda"));
  await app.chooseDemand("V014");
  await expect(page.getByText("470 blocks · 377,779")).toBeVisible();

  await test.step("sweep", async () => {
    await page.getByLabel("New sites").fill("2-20");
    await app.solve();
    await expect(page.locator(".plot button")).toHaveCount(19);
    await app.button(/^10 sites: 714/).click();
    await expect(page.locator(".finding h2")).toHaveText("10 sites");
    await app.checkAccess();
  });

  await test.step("compare", async () => {
    for (const p of [9, 10, 11]) await page.getByLabel(`Compare ${p} sites`).check();
    await expect(page.locator(".map-title")).toHaveText(["9 sites", "10 sites", "11 sites"]);
    await expect(page.getByRole("row", { name: "Average trip" })).toContainText(/714\sm−\d+\sm/);
    expect((await app.pixels(["--shared"], 2))[0]).toBeGreaterThan(100);
    await app.checkAccess();
    const png = readFileSync(await app.download(app.button("Map as PNG")));
    expect(png.subarray(1, 4).toString()).toBe("PNG");
    expect(png.length).toBeGreaterThan(50_000);

    const scales = page.locator(".maplibregl-ctrl-scale");
    const before = await scales.last().innerText();
    await page.mouse.dblclick(...(await app.spot(0.5, 0.5)));
    await expect(scales.last()).not.toHaveText(before);
    await app.drawn();
    expect(new Set(await scales.allInnerTexts()).size).toBe(1);

    await app.button("Difference").click();
    await expect(page.locator(".difference .sentence")).toContainText("Closer for");
    for (const count of await app.pixels(["--closer-2", "--farther-1"])) expect(count).toBeGreaterThan(200);
  });

  await test.step("constrain", async () => {
    await app.button("Plan").click();
    await page.getByLabel("New sites").fill("4");
    await page.getByText("Sites and constraints").click();
    const clinics = app.points("clinics.geojson", { North: [-34.85, -7.97], South: [-34.87, -8.02] });
    await app.upload("Add a layer of existing facilities", [clinics]);
    await expect(page.getByText("2 existing")).toBeVisible();
    await app.drawn();
    await app.mark("Pin", [0.75, 0.45]);
    // The whole west of the city, which would otherwise get a site.
    await app.mark("Forbid area", [0.08, 0.2], [0.45, 0.2], [0.45, 0.8], [0.08, 0.8]);
    await app.button("Finish").click();
    await app.solve();
    await expect(page.locator(".sentence")).toContainText("With 4 new sites and 2 existing");
    await expect(page.locator(".gain")).toContainText("Against today: average trip −");
    await app.checkAccess();
  });
  const sentence = await page.locator(".sentence").innerText();

  const saved = await app.download(app.button("Save"));
  const before = await contents(app);
  expect(before.scenarios).toHaveLength(21);
  await app.start(saved);
  await expect(page.locator(".sentence")).toHaveText(sentence);
  await expect(page.getByText("2 existing · 1 pinned · 1 forbidden")).toBeVisible();
  expect(await contents(app)).toEqual(before);

  const { request, summary } = before.scenarios.at(-1) ?? {};
  const sites: FeatureCollection<Point> = JSON.parse(
    readFileSync(await app.export("facilities", "geojson"), "utf8"),
  );
  const fresh = sites.features.filter(({ properties }) => !properties?.existing);
  expect(fresh.map(({ properties }) => properties?.facility_id)).toContain(request?.pin?.[0]);
  for (const { geometry } of fresh)
    expect(geometry.coordinates[0]).toBeGreaterThan(request?.forbid_areas?.[0]?.[1]?.[0] ?? 0);
  const all = execFileSync("ogrinfo", [
    "-so",
    "-al",
    await app.export("allocations", "gpkg", "all"),
  ]).toString();
  expect(all).toContain(`Feature Count: ${21 * 470}`);

  await app.menu("Actions for 4 new sites, edited", "Copy as command…");
  await app.button("Copy").click();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const env = { PATH: `${dirname(binary)}:${process.env.PATH}` };
  const again = JSON.parse(execFileSync("sh", ["-c", `${command} --json`], { env }).toString());
  expect(again.objective / (summary?.objective ?? 0)).toBeCloseTo(1, 2.5);
});

test("a killed process loses nothing, and edits to the list can be undone", async ({ app, page }) => {
  await app.button("Try the sample town").click();
  await page.getByLabel("New sites").fill("2, 3");
  await app.solve();
  const names = page.locator(".scenario-list .name");
  await app.menu("Actions for 2 sites", "Duplicate");
  await app.menu("Actions for 3 sites", "Delete");
  await expect(names).toHaveText(["2 sites", "2 sites (2)"]);
  await app.button("Undo delete").click();
  await expect(names).toHaveText(["2 sites", "2 sites (2)", "3 sites"]);
  const before = await contents(app);

  await app.start();
  await expect(page.getByText("Not saved")).toBeVisible();
  await app.checkAccess();
  await app.button("Restore").click();
  await expect(page.getByLabel("New sites")).toHaveValue("2; 3");
  expect(await contents(app)).toEqual(before);
});
