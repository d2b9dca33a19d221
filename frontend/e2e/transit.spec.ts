import { expect } from "@playwright/test";
import { publicData, test } from "./app";

test("feeds are added, and a click on a block lists its journey", async ({ app, page }, info) => {
  const files = publicData("streets/porto-alegre");
  const named = (end: string) => files.filter((file) => file.endsWith(end));
  const [blocks] = named("hexgrid.csv");
  await app.start(blocks ?? "");
  await page.getByText("Travel").first().click();
  await app.upload("Add streets…", named(".pbf"));
  await page.getByLabel("Going by").selectOption("transit");
  for (const feed of ["poa_eptc.zip", "poa_trensurb.zip"]) {
    await app.upload("Add a GTFS feed…", named(feed));
    await expect(page.getByLabel(feed)).toBeChecked();
  }
  await page.getByLabel("Leaving from").fill("2019-05-13T14:00");
  await page.getByLabel("Window").fill("5");
  await page.getByLabel("New sites").fill("2");
  await app.solve();
  await expect(page.getByRole("region", { name: "Result" })).toContainText("Trips are by public transport");
  await expect(page.getByText("The form asks something else")).toBeHidden();
  const journey = page.getByRole("region", { name: "Journey" });
  const [x, y] = await app.middle();
  let step = 0;
  await expect(async () => {
    await page.mouse.click(x + 3 * step++, y + 60);
    await expect(journey.locator("b").first()).toBeVisible({ timeout: 2000 });
  }).toPass();
  await expect(journey).toContainText("Walk to the site");
  await page.getByLabel("Most rides").scrollIntoViewIfNeeded();
  await page.screenshot({ path: info.outputPath("journey.png") });
});
