import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";
import { test } from "./app";

const extract = `<osm version="0.6">
<node id="1" lon="10.001" lat="0.001"/><node id="2" lon="10.007" lat="0.001"/>
<node id="3" lon="10.002" lat="0.002"><tag k="amenity" v="school"/><tag k="name" v="West School"/></node>
<node id="4" lon="10.006" lat="0.002"><tag k="amenity" v="school"/></node>
<node id="5" lon="10.004" lat="0.002"><tag k="amenity" v="clinic"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way></osm>`;

test("a raster is cut and summed, and the streets' extract gives the schools", async ({
  app,
  page,
}, info) => {
  const dialog = page.getByRole("dialog");
  const raster = info.outputPath("people.tif");
  const grid = `ncols 12\nnrows 4\nxllcorner 10\nyllcorner 0\ncellsize 0.001\n${"5 ".repeat(48)}\n`;
  execFileSync("gdal_translate", ["-a_srs", "EPSG:4326", app.file("people.asc", grid), raster]);
  const limits = '{"type":"Polygon","coordinates":[[[9,-1],[10.008,-1],[10.008,1],[9,1],[9,-1]]]}';
  await app.upload("Open a file…", [raster]);
  await page.locator(".layer summary", { hasText: "240 people" }).click();
  await app.button("Change how it is read…").click();
  await app.upload("Choose a file of polygons…", [app.file("limits.geojson", limits)]);
  await expect(dialog).toContainText("10 of 32");
  await dialog.getByLabel("Cell size").fill("222");
  await expect(dialog).toContainText("8 of 8");
  await app.checkAccess();
  await page.screenshot({ path: info.outputPath("cut.png") });
  await app.button("Open").click();
  await expect(page.locator(".layer")).toContainText("160 people");

  await page.locator("summary", { hasText: "Travel" }).click();
  await page.locator('[data-opens="streets"] + input').setInputFiles(app.file("town.osm", extract));
  await page.locator("details:has(.layer-picker) > summary").click();
  await app.button("Take from town.osm…").first().click();
  await dialog.getByLabel("Kind of site").selectOption({ label: "amenity=school (2)" });
  await expect(dialog).toContainText("West School");
  await page.screenshot({ path: info.outputPath("kinds.png") });
  await app.button("Open").click();
  await expect(page.locator(".layer-picker select").first()).toHaveValue("layer-1");
  await page.screenshot({ path: info.outputPath("sites.png") });

  await app.start(await app.download(app.button("Save")));
  await expect(page.locator(".layer")).toContainText("160 people");
  const { blocks, layers } = await app.study();
  expect([blocks.blocks, layers[0]?.blocks]).toEqual([8, 2]);
});

test("one layer of a file is chosen as the boundary", async ({ app, page }, info) => {
  const dialog = page.getByRole("dialog");
  const limits = info.outputPath("limits.gpkg");
  for (const [name, east] of [
    ["state", 11],
    ["town", 10.015],
  ]) {
    const polygon = `{"type":"Polygon","coordinates":[[[9,-1],[${east},-1],[${east},1],[9,1],[9,-1]]]}`;
    execFileSync("ogr2ogr", ["-append", limits, app.file(`${name}.geojson`, polygon)]);
  }
  await app.start(app.file("blocks.csv", "lon,lat,population\n10,0,1\n10.01,0,2\n10.02,0,4\n"));
  await page.locator(".layer summary", { hasText: "7 people" }).click();
  await app.button("Change how it is read…").click();
  await app.upload("Choose a file of polygons…", [limits]);
  await dialog.getByLabel("Layer of the boundary").selectOption("town");
  await expect(dialog).toContainText("2 of 2");
  await page.screenshot({ path: info.outputPath("boundary.png") });
  await app.button("Open").click();
  await expect(page.locator(".layer")).toContainText("3 people");
});
