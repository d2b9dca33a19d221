import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { test } from "./app";

test.use({ viewport: { width: 1366, height: 768 } });

test("the guide's pictures", async ({ app, page }) => {
  const save = (name: string) =>
    page.screenshot({ path: resolve(import.meta.dirname, `../../docs/images/${name}.png`) });
  const picture = async (name: string) => {
    await page.mouse.move(200, 20);
    await app.drawn();
    await save(name);
  };
  await app.button("Try the sample town").click();
  await page.getByRole("textbox", { name: "New sites" }).fill("6");
  await page.getByText("Sites and constraints").click();
  const { bounds } = (await app.study()).blocks;
  const within = (x: number, y: number): [number, number] => [
    bounds[0] + x * (bounds[2] - bounds[0]),
    bounds[1] + y * (bounds[3] - bounds[1]),
  ];
  await app.upload("Add a layer of existing facilities", [
    app.points("clinics.geojson", {
      "Central clinic": within(0.45, 0.62),
      "West clinic": within(0.16, 0.33),
      "East clinic": within(0.82, 0.45),
    }),
  ]);
  await app.solve();
  await picture("app");
  await app.button("Room to move").click();
  await page.getByText("A site could move").waitFor();
  await picture("zones");
  await app.button("Change").click();
  await app.button("Who gains").click();
  await page.locator(".details select").selectOption("district");
  await expect(page.locator(".subsets")).toBeVisible();
  await picture("gains");
  await app.button("Districts").click();
  await app.button("Sites").click();

  await app.menu("Actions for 6 new sites", "Delete");
  await app.button("Plan").click();
  await page.getByRole("textbox", { name: "New sites" }).fill("1-12");
  await app.solve();
  for (const count of [4, 6, 8]) await page.getByLabel(`Compare ${count} new sites`).check();
  await expect(page.locator(".map-title")).toHaveCount(3);
  await picture("compare");
  const report = await app.download(app.button("Report"));

  await app.button("Plan").click();
  await app.ask("Reach", "Cover the most people");
  await page.getByRole("textbox", { name: "New sites" }).fill("6");
  await app.mark("Pin", [0.36, 0.25]);
  await app.mark("Forbid area", [0.36, 0.54], [0.56, 0.55], [0.55, 0.68], [0.37, 0.66]);
  await app.button("Finish").click();
  await app.solve();
  await picture("constraints");

  await app.menu("Menu", "Language, units and theme…");
  await page.getByLabel("Theme").selectOption("dark");
  await page.getByLabel("Language").selectOption("pt-BR");
  await app.button("Fechar").click();
  await page.locator(".map .segmented button").nth(1).click();
  await page.locator(".details .segmented button").nth(1).click();
  await picture("dark");

  await page.setViewportSize({ width: 860, height: 1760 });
  await page.goto(pathToFileURL(report).href);
  await save("report");
});
