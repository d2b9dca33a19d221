import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./app";
import { city } from "./city";

for (const [width, height] of [
  [1366, 768],
  [1024, 640],
] as const) {
  test(`the question, the map and the answer fit in ${width} × ${height}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.button("Try the sample town").click();
    await app.solve();
    for (const part of [".models", ".map-canvas", ".legend", ".sentence", ".proof"])
      await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
    await expect(page.getByLabel("New sites")).toBeInViewport({ ratio: 1 });
    await expect(app.button("Solve")).toBeInViewport({ ratio: 1 });
  });
}

test("every view and page of details is reached by keyboard, and passes axe", async ({ app, page }) => {
  await app.start(app.file("city.geojson", city(600)));
  await page.getByLabel("New sites").fill("3");
  await app.solve();
  for (const [view, colour] of [
    ["Trip length", "--trip-2"],
    ["Room to move", "--zone-3"],
    ["Demand", "--demand-4"],
    ["Districts", "--district-1"],
  ] as const) {
    await page.locator(".map").getByRole("button", { name: view, exact: true }).press("Enter");
    await expect.poll(async () => (await app.pixels([colour]))[0]).toBeGreaterThan(500);
  }
  for (const name of ["Trips", "Who gains", "Search", "Sites"]) {
    await app.button(name).press("Enter");
    await app.checkAccess();
  }
  await app.button("Details").press("Enter");
  await expect(page.locator(".facilities")).toHaveCount(0);
});

test("a renamed site keeps its name and label in the next scenario and in exports", async ({ app, page }) => {
  await app.start(app.file("line.csv", "x,y,population\n0,0,50\n1000,0,1\n9000,0,20\n"));
  await page.getByLabel("New sites").fill("1");
  await app.solve();
  const sites = page.locator(".facilities .site");
  await sites.press("Enter");
  await page.locator(".actions").getByRole("button", { name: "Rename…" }).press("Enter");
  await page.getByRole("dialog").getByLabel("Name").fill("Old mill");
  await page.keyboard.press("Enter");
  await expect(sites).toHaveText("1 Old mill");

  await page.getByLabel("New sites").fill("2");
  await app.solve();
  await expect(sites).toHaveText(["1 Old mill", "2 No. 3"]);
  await expect(page.locator(".facilities tbody tr").last()).toContainText("2nd");
  expect(readFileSync(await app.export("facilities", "csv"), "utf8")).toContain("Old mill");
});

test("groups and districts get their own trips", async ({ app, page }) => {
  const blocks = "x,y,population,children,ward\n0,0,50,1,Mill\n1000,0,10,3,Hill\n";
  await app.start(app.file("line.csv", blocks));
  await page.getByLabel("New sites").fill("1");
  await app.solve();
  await app.button("Who gains").click();
  await page.locator(".details select").selectOption("ward");
  await expect(page.getByRole("row", { name: /^Hill/ })).toContainText(/1,000\sunits/);
  await page.locator(".details .picker").click();
  await page.getByRole("button", { name: /^children/ }).click();
  await app.button("Close").click();
  await expect(page.getByRole("row", { name: /^children/ })).toContainText(/750\sunits/);
});

test("a dialog is gone as soon as it is closed, and gives the focus back", async ({ app, page }) => {
  await app.start(app.file("line.csv", "x,y,population,children\n0,0,50,1\n1000,0,10,3\n"));
  const picker = page.locator(".question .picker");
  const ways = [
    () => page.keyboard.press("Escape"),
    () => app.button("Close").click(),
    () => app.button(/^children/).click(),
  ];
  for (const close of ways) {
    await picker.press("Enter");
    await expect(page.getByRole("dialog")).toBeVisible();
    await close();
    expect(await page.locator("dialog").count()).toBe(0);
    await expect(picker).toBeFocused();
  }
  await expect(picker).toHaveText("children");
});
