import { resolve } from "node:path";
import { test } from "./app";

test("the guide's pictures", async ({ app, page }) => {
  const picture = (name: string) =>
    page.screenshot({ path: resolve(import.meta.dirname, `../../docs/images/${name}.png`) });
  await app.button("Try the sample town").click();
  await app.solve();
  await picture("app");
});
