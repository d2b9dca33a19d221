import { expect } from "@playwright/test";
import { padding } from "../src/map/padding";
import { test } from "./app";

// A road with a bend, and an island with a road of its own.
const blocks = "name,lon,lat,population\nwest,-45,-23,10\nnorth,-44.98,-22.99,9\nisle,-45,-22.98,2\n";
const streets =
  'wkt,name\n"LINESTRING (-45 -23, -44.98 -23, -44.98 -22.99)",a\n"LINESTRING (-45 -22.98, -44.975 -22.98)",b\n';

test("an island is shown and left out, and a click draws a route", async ({ app, page }, info) => {
  const result = page.getByRole("region", { name: "Result" });
  await app.start(app.file("blocks.csv", blocks));
  await page.getByText("Travel").first().click();
  await app.upload("Add streets…", [app.file("streets.csv", streets)]);
  await page.getByLabel("Measured in").selectOption("min");
  await page.getByLabel("New sites").fill("1");
  await expect(app.button("Solve")).toBeInViewport({ ratio: 1 });
  await app.solve();
  await expect(result).toContainText("separate parts");
  await expect(page.locator(".legend")).toContainText("Stranded block");
  await page.screenshot({ path: info.outputPath("stranded.png") });

  await app.button("Leave them out and solve").click();
  await expect(result).toContainText("No route to a site for 2 people");
  await expect(result).toContainText(/longest is 39\.\d.min/);
  const [before = 0] = await app.pixels(["--site-lit"]);
  // The northern block is at the eastern edge, halfway up.
  const box = await page.locator(".map-canvas").boundingBox();
  const height = (box?.height ?? 0) - padding.top - padding.bottom;
  const [x, y] = await app.middle();
  await page.mouse.click(x + (height / 2) * Math.cos((23 * Math.PI) / 180), y);
  await expect.poll(async () => (await app.pixels(["--site-lit"]))[0]).toBeGreaterThan(before + 500);
});

test("a site forced onto an island is pointed out, and OpenStreetMap is credited", async ({
  app,
  page,
}, info) => {
  const result = page.getByRole("region", { name: "Result" });
  const tagged = streets.replace("name", "osm_id,highway").replace(/,([ab])\n/g, ",1,residential\n");
  await app.start(app.file("blocks.csv", blocks));
  await page.getByText("Travel").first().click();
  await app.upload("Add streets…", [app.file("streets.csv", tagged)]);
  await page.getByLabel("New sites").fill("2");
  await app.solve();
  await expect(result).toContainText("1 new site had to go to 2 people");
  await expect(result).toContainText("Trips are on foot");
  await expect(page.locator(".credit")).toContainText("OpenStreetMap contributors");
  await page.screenshot({ path: info.outputPath("island.png") });
  await app.button("Leave the islands out and solve").click();
  await expect(result).toContainText("No route to a site for 2 people");
  await expect(result).toContainText(/the longest is 0.m/);
});

test("the fewest sites, the shortest longest trip, and capacities", async ({ app, page }) => {
  const result = page.getByRole("region", { name: "Result" });
  await app.start(app.file("blocks.csv", blocks));
  await app.ask("Reach", "Fewest sites to reach all");
  await page.getByLabel("Target").fill("90");
  await app.solve();
  await expect(result).toContainText("With 2 sites, 19 people");
  await app.ask("Short trips", "Shortest longest trip");
  await app.solve();
  await expect(result).toContainText("the longest trip is 2.21");
  await app.ask("Short trips", "Shortest average trip");
  await page.getByText("Capacity and longest trip").click();
  await page.getByLabel("Capacity of a site").fill("11");
  await app.solve();
  await expect(page.getByRole("cell", { name: /11.\/.11/ })).toBeVisible();
});

test.describe("in Portuguese", () => {
  test.use({ locale: "pt-BR" });

  test("a table of costs is read by the columns that the planner names", async ({ app, page }, info) => {
    await app.start(app.file("blocks.csv", blocks));
    await page.getByText("Deslocamento").first().click();
    await app.upload("Tabela de custos…", [app.file("trips.csv", "a,b,c\n1,2,7\n2,2,0\n3,2,4\n1,1,0\n")]);
    await page.getByLabel("Coluna das quadras").selectOption("a");
    await page.getByLabel("Coluna dos locais").selectOption("b");
    await page.getByLabel("Coluna dos custos").selectOption("c");
    await page.getByLabel("Unidade da tabela").selectOption("min");
    await page.getByLabel("Novos locais").fill("1");
    await page.screenshot({ path: info.outputPath("table.png") });
    await app.button("Resolver").click();
    await expect(page.locator(".sentence")).toContainText(/3,71.min/);
    await app.checkAccess();
  });
});
