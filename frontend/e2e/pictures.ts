import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { test } from "./app";

test("the guide's pictures", async ({ app, page }) => {
  const save = (name: string) =>
    page.screenshot({ path: resolve(import.meta.dirname, `../../docs/images/${name}.png`) });
  const picture = async (name: string) => {
    await page.mouse.move(200, 20);
    await app.drawn();
    await save(name);
  };
  await app.button("Try the sample town").click();
  await app.solve();
  await picture("app");
  await app.menu("Actions for 10 sites", "Delete");
  await app.button("Plan").click();

  await page.getByLabel("New sites").fill("2-14");
  await app.solve();
  for (const name of ["6 sites", "8 sites", "10 sites"]) await page.getByLabel(`Compare ${name}`).check();
  await expect(page.locator(".map-title")).toHaveCount(3);
  await picture("compare");
  await app.button("Difference").click();
  await picture("difference");
  const report = await app.download(app.button("Report"));

  await app.button("Plan").click();
  await app.ask("Reach", "Cover the most people");
  await page.getByLabel("New sites").fill("6");
  await page.getByText("Sites and constraints").click();
  const { bounds } = (await app.study()).blocks;
  const within = (x: number, y: number): [number, number] => [
    bounds[0] + x * (bounds[2] - bounds[0]),
    bounds[1] + y * (bounds[3] - bounds[1]),
  ];
  await app.upload("Add a layer of existing facilities", [
    app.points("clinics.geojson", {
      Centre: within(0.45, 0.62),
      West: within(0.16, 0.33),
      East: within(0.82, 0.45),
    }),
  ]);
  await app.mark("Pin", [0.36, 0.25]);
  await app.mark("Forbid area", [0.36, 0.54], [0.56, 0.55], [0.55, 0.68], [0.37, 0.66]);
  await app.button("Finish").click();
  await app.solve();
  await picture("constraints");

  await app.menu("Menu", "Language, units and theme…");
  await page.getByLabel("Theme").selectOption("dark");
  await page.getByLabel("Language").selectOption("pt-BR");
  await app.button("Fechar").click();
  await page.locator(".behind").evaluate((figure) => figure.scrollIntoView());
  await picture("dark");

  await page.setViewportSize({ width: 860, height: 1760 });
  await page.goto(pathToFileURL(report).href);
  await save("report");
});
