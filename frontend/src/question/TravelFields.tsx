import { optionOf, options } from "../api/catalog";
import type { Network } from "../api/types";
import { OpenButton } from "../open/OpenButton";
import { ask, type Session, session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf, say } from "../text/message";
import { typeNumber } from "../text/typed";
import { choices, SelectField, TickField } from "../ui/fields";
import { Notes, Section } from "./notes";
import { choicesOf, OptionFields } from "./OptionField";
import { type Question, unitOf } from "./question";

/** A length typed in one unit means nothing in another, so a change of unit starts from a short walk. */
function askInUnit(changes: Partial<Question>): void {
  if (!session.value) return;
  const { layer, question } = session.value;
  const after = format.measured(layer, { ...question, ...changes });
  ask(changes);
  if (after.distance_unit === format.measured(layer, question).distance_unit) return;
  const walk = { min: 10, m: format.typedUnit(after).length > 1 ? 0.5 : 800, units: 0 }[after.distance_unit];
  const lengths = options.filter((option) => unitOf(option, question) === "result");
  const typed = { ...question.typed, ...Object.fromEntries(lengths.map(({ key }) => [key, ""])) };
  ask({ typed: { ...typed, radius: walk && question.typed.radius ? typeNumber(walk) : "" } });
}

/** A table with more has a column for each site, and none to choose. */
const mostLongColumns = 30;
const timeUnits = ["s", "min", "h"];
const inTableUnit = (unit?: string): Partial<Question> => ({
  matrix_unit: unit || undefined,
  minutes: timeUnits.includes(unit ?? "") || undefined,
});

function follow(key: string): void {
  const { kind, units } = study.value?.networks[key] ?? {};
  askInUnit({
    streets: kind === "streets" ? key : undefined,
    matrix: kind === "matrix" ? key : undefined,
    matrix_columns: undefined,
    ...inTableUnit(units?.[""]),
    ...(kind === "streets" && { minutes: session.value?.question.minutes }),
    ...(kind !== "streets" && session.value?.question.gtfs && { travel: undefined, gtfs: undefined }),
  });
}

const loadedFeeds = () =>
  Object.entries(study.value?.networks ?? {}).filter(([, { kind }]) => kind === "gtfs");

/** Transit is always in minutes, and starts with every feed that is loaded. */
function goBy(travel: string): void {
  if (travel === "transit") askInUnit({ travel, minutes: true, gtfs: loadedFeeds().map(([id]) => id) });
  else ask({ travel, gtfs: undefined });
}

function includeFeed(key: string, included: boolean): void {
  const others = session.value?.question.gtfs?.filter((id) => id !== key) ?? [];
  ask({ gtfs: included ? [...others, key].sort() : others });
}

export function TravelFields(session: Session) {
  const { layer, question } = session;
  const words = text.travel;
  const networks = study.value?.networks ?? {};
  const key = question.streets ?? question.matrix ?? "";
  const network = networks[key];
  const modes = optionOf("travel");
  const byTransit = question.streets && question.travel === "transit";
  const hint = question.streets ? say(`option.travel.${question.travel ?? "walk"}`) : network?.name;
  return (
    <Section group="travel" title={words.title} hint={hint ?? words.straight}>
      <SelectField
        label={words.follow}
        value={key}
        options={[
          ["", words.straight],
          ...Object.entries(networks)
            .filter(([, { kind }]) => kind !== "gtfs")
            .map(([id, { name }]): [string, string] => [id, name]),
        ]}
        onValue={follow}
      />
      <Notes at="streets" />
      <Notes at="matrix" />
      <div class="fields two">
        <OpenButton target="streets" label={words.addStreets} onOpened={follow} />
        <OpenButton target="matrix" label={words.addMatrix} onOpened={follow} />
        {question.streets && modes && (
          <SelectField
            label={labelOf("travel")}
            value={question.travel ?? "walk"}
            options={choicesOf(modes)}
            onValue={goBy}
          />
        )}
        <Notes at="travel" />
        {byTransit && <FeedFields question={question} />}
        {question.streets && !byTransit && (
          <SelectField
            label={words.unit}
            value={question.minutes ? "min" : ""}
            options={[
              ["", words.distance(format.typedUnit(layer).name)],
              ["min", words.minutes],
            ]}
            onValue={(unit) => askInUnit({ minutes: unit ? true : undefined })}
          />
        )}
        {question.matrix && network && <TableFields question={question} table={network} />}
        <Notes at="minutes" />
        <OptionFields {...session} group="travel" />
      </div>
      {!network && <p class="hint">{words.hint}</p>}
    </Section>
  );
}

function FeedFields({ question }: { question: Question }) {
  const feeds = loadedFeeds();
  return (
    <div class="feeds">
      {feeds.map(([key, { name }]) => (
        <TickField
          key={key}
          label={name}
          checked={question.gtfs?.includes(key) ?? false}
          onChecked={(on) => includeFeed(key, on)}
        />
      ))}
      <OpenButton target="gtfs" label={text.travel.addFeed} onOpened={(key) => includeFeed(key, true)} />
      <Notes at="gtfs" />
      {feeds.length === 0 ? (
        <p class="hint">{text.travel.feedHint}</p>
      ) : (
        <label class="field">
          <span>{labelOf("depart")}</span>
          <input
            type="datetime-local"
            value={question.depart ?? ""}
            onChange={(event) => ask({ depart: event.currentTarget.value || undefined })}
          />
        </label>
      )}
      {feeds.length > 0 && !question.depart && <p class="hint">{say("option.depart.default")}</p>}
      <Notes at="depart" />
    </div>
  );
}

function TableFields({ question, table }: { question: Question; table: Network }) {
  const words = text.travel;
  const units = optionOf("matrix_unit");
  const columns = question.matrix_columns ?? ["", "", ""];
  const setColumn = (at: number, name: string) => {
    const named = columns.map((old, k) => (k === at ? name : old));
    ask({ matrix_columns: named.some(Boolean) ? named : undefined });
    if (at === 2) askInUnit(inTableUnit(table.units?.[name]));
  };
  return (
    <>
      {table.columns.length <= mostLongColumns &&
        words.columns.map((label, k) => (
          <SelectField
            key={label}
            label={label}
            value={columns[k] ?? ""}
            options={[["", text.reading.automatic], ...choices(table.columns)]}
            onValue={(name) => setColumn(k, name)}
          />
        ))}
      <SelectField
        label={labelOf("matrix_unit")}
        value={question.matrix_unit ?? (question.minutes ? "min" : "")}
        options={[["", words.ownUnit], ...(units ? choicesOf(units) : [])]}
        onValue={(unit) => askInUnit(inTableUnit(unit))}
      />
      <Notes at="matrix_unit" />
    </>
  );
}
