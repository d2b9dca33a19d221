import type { Entry, Layer } from "../api/types";
import { MapCanvas } from "../map/canvas";
import { summarise } from "../result/summary";
import { themed } from "../styles/theme";
import { text } from "../text";
import { measured } from "../text/format";

const captionHeight = 76;

/** The maps on the screen, side by side, each with its name, figures, scale, shades and credit, as a PNG in base 64. */
export function pictureOfMaps(shown: Entry[], layer: Layer): string {
  const maps = [...document.querySelectorAll(".map-canvas")].flatMap(
    (holder) => MapCanvas.within.get(holder)?.map ?? [],
  );
  const sheet = document.createElement("canvas");
  const pen = sheet.getContext("2d");
  const size = maps[0]?.getCanvas();
  if (!pen || !size) throw new Error(text.errors.noMap);
  const [width, height, ratio] = [size.clientWidth, size.clientHeight, size.width / size.clientWidth];
  const columns = maps.length === 4 ? 2 : maps.length;
  sheet.width = size.width * columns;
  sheet.height = (height + captionHeight) * ratio * (maps.length / columns);
  maps.forEach((map, k) => {
    const frame = map.getContainer().closest(".map-view");
    const read = (selector: string) => frame?.querySelector<HTMLElement>(selector);
    pen.setTransform(
      ratio,
      0,
      0,
      ratio,
      (k % columns) * size.width,
      Math.floor(k / columns) * (height + captionHeight) * ratio,
    );
    pen.fillStyle = themed("--surface");
    pen.fillRect(0, 0, width, height + captionHeight);
    pen.fillStyle = themed("--map-ground");
    pen.fillRect(1, 0, width - 2, height);
    map.redraw(); // WebGL keeps a picture only until the page is next painted.
    pen.drawImage(map.getCanvas(), 0, 0, width, height);

    pen.fillStyle = themed("--text");
    pen.font = `600 14px ${themed("--font")}`;
    const entry = maps.length === shown.length ? shown[k] : undefined;
    pen.fillText(read(".map-title")?.textContent ?? entry?.name ?? layer.name, 12, height + 20, width - 24);
    pen.font = `12px ${themed("--font")}`;
    const caption = entry?.summary
      ? summarise(entry.summary, measured(layer, entry.request)).replaceAll("**", "")
      : (document.querySelector(".difference .sentence")?.textContent ?? "");
    wrap(pen, caption, width - 24).forEach((line, row) => {
      pen.fillText(line, 12, height + 38 + 15 * row);
    });
    const scale = read(".maplibregl-ctrl-scale");
    if (scale) {
      pen.fillRect(12, height - 14, scale.offsetWidth, 2);
      pen.fillText(scale.textContent ?? "", 12, height - 19);
    }
    document.querySelectorAll(".scale li").forEach((key, row) => {
      const [left, top] = [width - 190, 10 + 18 * row];
      pen.fillStyle = themed("--surface");
      pen.fillRect(left, top, 180, 18);
      pen.fillStyle = getComputedStyle(key.firstElementChild ?? key).backgroundColor;
      pen.fillRect(left, top, 16, 18);
      pen.fillStyle = themed("--text");
      pen.fillText(key.textContent ?? "", left + 22, top + 13, 154);
    });
    const credit = read(".credit")?.textContent ?? "";
    pen.fillText(credit, width - 8 - pen.measureText(credit).width, height - 6);
  });
  return sheet.toDataURL("image/png").split(",")[1] ?? "";
}

function wrap(pen: CanvasRenderingContext2D, sentence: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
