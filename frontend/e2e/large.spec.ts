import { expect } from "@playwright/test";
import { mostShapes } from "../src/map/blocks/drawing";
import { test } from "./app";
import { city } from "./city";

test("a layer too large for shapes is coloured, pointed at and hatched", async ({ app, page }) => {
  await app.start(app.file("city.geojson", city(mostShapes + 1)));
  for (const count of await app.pixels(["--demand-1", "--demand-5"])) expect(count).toBeGreaterThan(1000);

  await app.ask("Reach", "Cover the most people");
  await page.getByLabel("New sites").fill("2");
  await page.getByLabel("Reach (m)").fill("2000");
  await page.getByText("Method and limits").click();
  await page.getByLabel("Stop within").fill("5");
  await app.solve();
  await app.show("Coverage circles", false);
  const [demand, ...shown] = await app.pixels(["--demand-5", "--district-1", "--district-2", "--uncovered"]);
  expect(demand).toBe(0);
  for (const count of shown) expect(count).toBeGreaterThan(500);

  // The map centres on the block that is chosen in the table.
  await app.button("Trips").click();
  const farthest = page.locator(".behind button").first();
  await farthest.click();
  await app.drawn();
  await page.mouse.move(...(await app.spot(0.5, 0.5)));
  await expect(page.getByRole("tooltip").locator("strong")).toHaveText(await farthest.innerText());
});
