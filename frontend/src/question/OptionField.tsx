import { Fragment, type JSX } from "preact";
import { type Option, options } from "../api/catalog";
import type { Field, Key, Layer } from "../api/types";
import { ask, type Session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf, say, sayIfKnown } from "../text/message";
import { choices, NumberField, SelectField, TickField } from "../ui/fields";
import { Notes } from "./notes";
import { pricedUnit, readTyped, settingsOf, unitOf } from "./question";
import { applies, firstOf, isRequired } from "./requests";

// A field for each row of the server's table of options, by its kind.

type Props = Session & { option: Option };

const controls: Record<string, (props: Props) => JSX.Element> = {
  count: TypedNumber,
  number: TypedNumber,
  distance: TypedNumber,
  share: TypedNumber,
  percentage: TypedNumber,
  duration: TypedNumber,
  amount: Amount,
  field: FieldName,
  choice: Choice,
  formula: Formula,
  switch: Switch,
};

/** The options that the form shows now, by a field from the table or by a control of their own. */
export function offered({ layer, question }: Session): Option[] {
  const request = firstOf(settingsOf(question, layer));
  return options.filter(
    (option) =>
      !option.expert && (option.kind in controls || option.kind === "file") && applies(option, request),
  );
}

/** The fields of a group that apply, each with what the server says of it. */
export function OptionFields({ group, ...session }: Session & { group: string }) {
  const fields = offered(session).filter((option) => option.group === group && !option.own_control);
  return (
    <>
      {fields.map((option) => {
        const Control = controls[option.kind];
        return (
          Control && (
            <Fragment key={option.key}>
              <Control {...session} option={option} />
              <Notes at={option.key} />
            </Fragment>
          )
        );
      })}
    </>
  );
}

/** What is set in a group, in a few words. */
export function summaryOf(group: string, session: Session): string {
  const { question } = session;
  const values = offered(session)
    .filter((option) => option.group === group)
    .map((option) => {
      const typed = question.typed[option.key];
      return question[option.key] ?? (typed && `${typed} ${unitName({ ...session, option }) ?? ""}`.trim());
    });
  return values.filter(Boolean).join(" · ");
}

/** The layer that an option names, or else the blocks. */
export const layerOf = (key: string | undefined, { layer, question }: Session): Layer =>
  study.value?.layers.find(({ id }) => id === question[key as Key]) ?? layer;

const numeric = (fields: Field[]) =>
  choices(fields.filter(({ total }) => total !== null).map(({ name }) => name));

export const choicesOf = ({ key, choices = [] }: Option) =>
  choices.map((choice): [string, string] => [choice, say(`option.${key}.${choice}`)]);

const ifEmpty = ({ key }: Option) => sayIfKnown(`option.${key}.default`);

function unitName({ option, layer, question }: Props): string | undefined {
  const unit = unitOf(option, question);
  if (unit === "result") return format.typedUnit(format.measured(layer, question)).name;
  return unit === "price" || (unit === "m" && layer.distance_unit !== "m") ? undefined : unit;
}

function TypedNumber(props: Props & { label?: string }) {
  const { option, layer, question } = props;
  const { key } = option;
  const { faults } = text.question;
  const list = option.kind === "count" ? faults.counts : faults.list;
  const single = option.signed ? faults.code : faults.number;
  const required = isRequired(option, firstOf(settingsOf(question, layer))) || option.kind === "formula";
  const priced = { unit: pricedUnit(format.measured(layer, question)).name };
  return (
    <NumberField
      label={props.label ?? (option.unit === "price" ? say(`option.${key}.priced`, priced) : labelOf(key))}
      unit={unitName(props)}
      value={question.typed[key] ?? ""}
      fault={readTyped(option, question.typed[key]) ? "" : option.sweeps ? list : single}
      required={required}
      placeholder={required ? "" : (sayIfKnown(`option.${key}.default.${question.model}`) ?? ifEmpty(option))}
      onValue={(value) => ask({ typed: { ...question.typed, [key]: value } })}
    />
  );
}

function Select({ option, question, label, values }: Props & { label?: string; values: [string, string][] }) {
  return (
    <SelectField
      label={label ?? labelOf(option.key)}
      value={String(question[option.key] ?? values[0]?.[0])}
      options={values}
      onValue={(value) => ask({ [option.key]: value || undefined })}
    />
  );
}

function FieldName(props: Props) {
  const { option } = props;
  const { fields } = layerOf(option.field_of, props);
  const names = option.numeric ? numeric(fields) : choices(fields.map(({ name }) => name));
  return <Select {...props} values={[["", ifEmpty(option) ?? ""], ...names]} />;
}

function Choice(props: Props) {
  return <Select {...props} values={choicesOf(props.option)} />;
}

/** A number or a field. Where the catalogue has no words for the number, only fields are offered. */
function Amount(props: Props) {
  const { option, question } = props;
  const fields = numeric(layerOf(option.field_of, props).fields);
  const oneNumber = sayIfKnown(`option.${option.key}.number`);
  if (!oneNumber) return <Select {...props} values={[["", ifEmpty(option) ?? ""], ...fields]} />;
  return (
    <>
      <Select {...props} label={say(`option.${option.key}.from`)} values={[["", oneNumber], ...fields]} />
      {!question[option.key] && <TypedNumber {...props} />}
    </>
  );
}

function Formula(props: Props) {
  const parameter = sayIfKnown(`option.${props.option.key}.${props.question[props.option.key]}.parameter`);
  return (
    <>
      <Choice {...props} />
      {parameter && <TypedNumber {...props} label={parameter} />}
    </>
  );
}

function Switch({ option: { key }, question }: Props) {
  return (
    <TickField
      label={labelOf(key)}
      checked={question[key] === true}
      onChecked={(on) => ask({ [key]: on || undefined })}
    />
  );
}
