import type { Leg } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";

const secondsOf = (clock: string) => clock.split(":").reduce((total, part) => 60 * total + Number(part), 0);
const minutesBetween = (from: string, to: string) => ((secondsOf(to) - secondsOf(from) + 86400) % 86400) / 60;
const took = (minutes: number) => format.distance(Math.round(10 * minutes) / 10, { distance_unit: "min" });

/** The walks, waits and rides of a block's trip by transit. */
export function Journey({ block, legs }: { block: string; legs: Leg[] }) {
  const words = text.map.journey;
  const steps = legs.flatMap((leg, k) => {
    const since = legs[k - 1]?.end ?? leg.start;
    const what = leg.line ? words.ride(leg.from, leg.to) : leg.to ? words.walkTo(leg.to) : words.walkToSite;
    const step = { at: leg.start, line: leg.line, what, minutes: leg.minutes };
    const wait = { at: since, line: "", what: words.wait, minutes: minutesBetween(since, leg.start) };
    return wait.minutes >= 0.05 ? [wait, step] : [step];
  });
  return (
    <section class="journey" aria-label={words.title} aria-live="polite">
      <strong>{text.map.block(block)}</strong>
      <ol>
        {steps.map(({ at, line, what, minutes }) => (
          <li key={at + what}>
            <time>{at.slice(0, 5)}</time>
            <span>
              {line && <b>{line}</b>} {what}
            </span>
            <span>{took(minutes)}</span>
          </li>
        ))}
      </ol>
      <p class="hint">{words.median}</p>
    </section>
  );
}
