import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";
import { test } from "./app";

test("columns are chosen on a preview, a table is joined, and bad weights count as zero", async ({
  app,
  page,
}, info) => {
  const dialog = page.getByRole("dialog");
  const sectors =
    "code;across;up\n01;400000;7430000\n02;400500;7430100\n03;401000;7430600\n04;400200;7430900\n";
  await app.upload("Open a file…", [app.file("sectors.csv", sectors)]);
  await expect(dialog).toContainText("Choose the columns");
  await expect(app.button("Open")).toBeDisabled();
  await dialog.getByLabel("X or longitude").selectOption("across");
  await dialog.getByLabel("Y or latitude").selectOption("up");
  await dialog.getByLabel("Coordinate system").fill("EPSG:31983");
  await expect(app.button("Open")).toBeEnabled();
  await app.checkAccess();
  await app.button("Open").click();
  await expect(page.locator(".layer")).toContainText("UTM zone 23S");

  await app.upload("Join a table…", [
    app.file("census.csv", "sector,population\n01,10\n02,-9999\n03,30\n77,5\n"),
  ]);
  await expect(dialog).toContainText("3 blocks have a row");
  await expect(dialog).toContainText("“04” (row 4)");
  await expect(dialog).toContainText("“77”");
  await page.screenshot({ path: info.outputPath("join.png") });
  await app.button("Join").click();
  await app.button("Count them as zero").click();
  await expect(page.locator(".layer")).toContainText("40 people");
  await app.solve();

  await app.start(await app.download(app.button("Save")));
  await expect(page.locator(".layer")).toContainText("40 people");
});

test("the app asks which layer, and cancelling leaves the study as it was", async ({ app, page }, info) => {
  const town = info.outputPath("town.gpkg");
  execFileSync("ogr2ogr", [town, app.points("a.geojson", { a: [-45, -23] }), "-nln", "schools"]);
  execFileSync("ogr2ogr", [
    "-update",
    town,
    app.points("b.geojson", { a: [-45, -23], b: [-45.01, -23] }),
    "-nln",
    "homes",
  ]);
  await app.button("Try the sample town").click();
  await app.upload("Open…", [town]);
  await expect(page.getByRole("dialog")).toContainText("several layers");
  await app.button("Cancel").click();
  expect((await app.study()).blocks.synthetic).toBe(true);
  await app.upload("Open…", [town]);
  await page.getByRole("dialog").getByLabel("Layer").selectOption("homes");
  await app.button("Open").click();
  await expect(page.locator(".layer")).toContainText("2 blocks");

  await app.start(town);
  await page.getByRole("dialog").getByLabel("Layer").selectOption("homes");
  await app.button("Open").click();
  await expect(page.locator(".layer")).toContainText("2 blocks");
  await page.reload();
  await expect(page.locator(".layer")).toContainText("2 blocks");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});
