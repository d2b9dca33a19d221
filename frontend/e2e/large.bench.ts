import { test } from "./app";
import { city } from "./city";

/** Prints its times as JSON, which `make bench` puts in docs/performance.md. */
test("the map of 200,000 polygons", async ({ app, page }) => {
  const seconds: Record<string, number> = {};
  const timed = async (name: string, action: () => Promise<unknown>, shown: string) => {
    const started = performance.now();
    await action();
    // Asked at each frame, since an expectation's retries grow to a second apart.
    await page.waitForFunction(
      (text) =>
        document.querySelector('.map-canvas[aria-busy="false"]') &&
        document.querySelector("main")?.textContent.includes(text),
      shown,
    );
    seconds[name] = (performance.now() - started) / 1000;
  };
  const address = await app.serve(app.file("city.geojson", city(200_000)));
  await timed("first", () => page.goto(address), "");
  await page.getByText("Method and limits").click();
  await page.getByLabel("Stop within").fill("5");
  await page.getByLabel("New sites").fill("10, 20, 30");
  await app.solve();
  await page.reload();
  await app.button(/^Scenarios/).click();
  await app.drawn();
  await timed("unseen", () => app.button("10 sites").dispatchEvent("click"), "10 sites");
  await timed("seen", () => app.button("30 sites").dispatchEvent("click"), "30 sites");
  await page.screenshot({ path: test.info().outputPath("map.png") });
  console.log(JSON.stringify({ times: seconds }));
});
