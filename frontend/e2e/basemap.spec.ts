import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { test } from "./app";

test("a base map is drawn on request, and its failure leaves the plain map", async ({ app, page }) => {
  // Grey, since the page takes the colour out of a base map.
  const tile = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 256, height: 256 });
    const pen = canvas.getContext("2d");
    if (pen) pen.fillStyle = "#808080";
    pen?.fillRect(0, 0, 256, 256);
    return canvas.toDataURL().split(",")[1] ?? "";
  });
  const asked: string[] = [];
  const mock = createServer((request, response) => {
    asked.push(JSON.stringify([request.url, request.headers]));
    response.writeHead(request.url?.startsWith("/good/") ? 200 : 500, { "Content-Type": "image/png" });
    response.end(Buffer.from(tile, "base64"));
  });
  await once(mock.listen(0, "127.0.0.1").unref(), "listening");
  const choose = async (folder: string) => {
    const { port } = mock.address() as AddressInfo;
    await app.button("Use a tile server…").click();
    await page.getByLabel("Tile URL").fill(`http://127.0.0.1:${port}/${folder}/{z}/{x}/{y}.png`);
    await page.getByLabel("Attribution").fill("<b>Mock</b> tiles");
    await app.button("Use").click();
  };

  await app.button("Try the sample town").click();
  await expect(app.button(/^Show a street map/)).toContainText("Tells openstreetmap.org");
  await page.getByText("Layers", { exact: true }).click();
  await choose("good");
  await expect(page.locator(".credit")).toHaveText("<b>Mock</b> tiles");
  await expect.poll(async () => (await app.pixels(["#808080"]))[0]).toBeGreaterThan(10_000);
  expect(asked.join()).not.toContain(new URL(page.url()).searchParams.get("token"));
  expect(asked[0]).toContain('"user-agent":"Mediana');

  await choose("bad");
  await expect(page.getByText("The base map could not be loaded")).toBeVisible();
  expect((await app.pixels(["--demand-3"]))[0]).toBeGreaterThan(1000);
  mock.close();
});

test("an MBTiles file is the base map, with no network", async ({ app, page }, info) => {
  await app.button("Try the sample town").click();
  await app.drawn();
  const [west, south, east, north] = (await app.study()).blocks.bounds;
  const corners = [west - 0.1, north + 0.1, east + 0.1, south - 0.1].map(String);
  const [image, tiles] = [info.outputPath("grey.tif"), info.outputPath("grey.mbtiles")];
  const grey = "-outsize 1024 1024 -bands 3 -burn 128 -a_srs EPSG:4326 -a_ullr".split(" ");
  execFileSync("gdal_create", [...grey, ...corners, image]);
  execFileSync("gdal_translate", ["-q", image, tiles]);
  await page.getByText("Layers", { exact: true }).click();
  await app.upload("Open PMTiles or MBTiles…", [tiles]);
  await expect.poll(async () => (await app.pixels(["#808080"]))[0]).toBeGreaterThan(10_000);
  await app.button("Remove the base map").click();
  await expect.poll(async () => (await app.pixels(["#808080"]))[0]).toBeLessThan(1000);
});
