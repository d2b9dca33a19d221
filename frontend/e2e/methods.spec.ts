import { expect } from "@playwright/test";
import { test } from "./app";

test("the recommendation follows p, can be overridden, and a result can be proven", async ({ app, page }) => {
  await app.button("Try the sample town").click();
  await expect(page.locator(".advice")).toContainText(/^Recommended: the quick search.*LSOS\. .*per site/);
  await page.getByLabel("New sites").fill("900");
  await expect(page.locator(".advice")).toContainText("Recommended: the search for many small districts");

  await page.getByLabel("New sites").fill("7");
  await page.getByText("Method and limits").click();
  await page.getByLabel("Method", { exact: true }).selectOption("lsgc");
  await page.getByLabel("Stop within").fill("5");
  await app.solve();
  await expect(page.locator(".proof")).toContainText("from the best possible");
  expect((await app.study()).scenarios[0]?.request).toMatchObject({ method: "lsgc", gap: 0.05 });
  await app.button("Keep searching").click();
  await expect(page.locator(".proof")).toContainText("Proven optimal", { timeout: 90_000 });
  await expect(app.button("Scenarios (1)")).toBeVisible();
});

test("costs decide how many sites open, and a sweep of them is charted", async ({ app, page }) => {
  await app.button("Try the sample town").click();
  await app.ask("Other aims", "Lowest total cost");
  await app.solve();
  await expect(page.locator(".sentence")).toContainText(
    /With \d+ sites, the total cost is .+ to open and .+ in travel/,
  );
  await app.checkAccess();

  await page.getByLabel("Cost to open a site").fill("1,000; 10,000; 1,000,000");
  await page.getByLabel("Cost per person and km").fill("2");
  await app.solve();
  await expect(page.getByText("Total cost by opening cost")).toBeVisible();
  await expect(page.locator(".plot button")).toHaveCount(3);
  const [cheap, middling, dear] = (await app.study()).scenarios.slice(1).map(({ summary }) => summary);
  expect(cheap?.p).toBeGreaterThan(middling?.p ?? 0);
  expect(dear).toMatchObject({ p: 1, opening_cost: 1e6 });
  expect(dear?.travel_cost).toBeCloseTo(((dear?.mean_distance ?? 0) / 1000) * 2 * (dear?.total_demand ?? 0));
});

test.describe("in Spanish", () => {
  test.use({ locale: "es-CL" });

  test("a mistake stands at its field, and names that field's label", async ({ app, page }) => {
    await app.button("Probar con la ciudad de ejemplo").click();
    await page.getByText("Capacidad y viaje máximo").click();
    await page.getByLabel("Capacidad de un sitio").fill("0");
    const mistake = page.locator('.mistake[data-option="capacity"]');
    await expect(mistake).toBeVisible();
    await expect(mistake).toHaveText("“Capacidad de un sitio” es 0; debe ser mayor que cero");
    await app.checkAccess();
  });
});
