import type { Message } from "../api/types";
import { text } from ".";

// The page's side of internal/message/printer.go. docs/messages.md gives the form of an entry.

type Forms = string | Partial<Record<Intl.LDMLPluralRule, string>>;
type Area = Record<string, Record<string, Forms>>;

const files = import.meta.glob<Area>(
  ["../../../internal/message/catalogue/*.json", "!**/{help,cli,report}.json"],
  { eager: true, import: "default" },
);

function entryOf(code: string): Area[string] | undefined {
  const dot = code.indexOf(".");
  return files[`../../../internal/message/catalogue/${code.slice(0, dot)}.json`]?.[code.slice(dot + 1)];
}

const isKnown = (code: string) => entryOf(code) !== undefined;

const placeholder = /\{(\w+)(?::(\w+))?\}|\{--?([a-z][a-z-]*)(?: ([^{}]+))?\}/g;
const commandLineOnly = /\[\[.*?\]\]/g;

export function print({ code, args, file }: Message): string {
  const words = template(code, args.count)
    .replace(commandLineOnly, "")
    // One pass, so that braces in an argument stay text.
    .replace(placeholder, (_, name?: string, style?: string, flag = "", choice?: string) =>
      name ? show(args[name], style) : labelled(flag.replaceAll("-", "_"), choice),
    );
  return file ? `${file}: ${words}` : words;
}

export const say = (code: string, args: Message["args"] = {}) => print({ code, args });

/** Says the code if the catalogue has it. */
export const sayIfKnown = (code: string) => (isKnown(code) ? say(code) : undefined);

/** A message that stands alone. A file's name keeps its case. */
export function sentence(message: Message): string {
  const words = print(message);
  return opensWithOurWords(message) ? words.charAt(0).toUpperCase() + words.slice(1) : words;
}

function opensWithOurWords({ code, args, file }: Message): boolean {
  if (file) return false;
  const name = template(code, args.count).match(/^\{(\w+)/)?.[1];
  return name === undefined || (isMessage(args[name]) && opensWithOurWords(args[name]));
}

function template(code: string, count: unknown): string {
  const forms = entryOf(code)?.[text.locale] ?? code;
  if (typeof forms === "string") return forms;
  const form = typeof count === "number" ? new Intl.PluralRules(text.locale).select(count) : "other";
  return forms[form] ?? forms.other ?? code;
}

const isMessage = (value: unknown): value is Message => typeof Object(value).code === "string";

function show(value: unknown, style = ""): string {
  if (Array.isArray(value)) return list(value, style);
  if (isMessage(value)) return print(value);
  if (typeof value === "number") return numeral(value, style);
  if (typeof value === "string") return style === "q" ? quote(value) : value;
  const { option } = Object(value);
  return typeof option === "string" ? labelled(option) : String(value);
}

function list(items: unknown[], style: string): string {
  const joint = (item: unknown, k: number) => {
    if (k === 0) return "";
    if (isMessage(item) && item.code === "general.more") return " ";
    return k === items.length - 1 && (style === "and" || style === "or")
      ? ` ${say(`general.${style}`)} `
      : ", ";
  };
  return items.map((item, k) => joint(item, k) + show(item, style)).join("");
}

/** Groups thousands only in a style of so many decimals, since a bare number may be one to type. */
function numeral(value: number, style: string): string {
  if (!/^\d+$/.test(style)) return String(Number(value.toPrecision(15)));
  return value.toLocaleString(text.locale, { maximumFractionDigits: Number(style) });
}

function quote(words: string): string {
  const longest = 60;
  const letters = [...words];
  return `“${letters.length > longest ? `${letters.slice(0, longest).join("")}…` : words}”`;
}

/** A further file's reading options, such as streets_crs, have the labels of the blocks' own. */
const unprefixed = (key: string) => key.replace(/^[a-z]+_(?=(crs|xy|encoding|layer|decimal|format)$)/, "");

export const labelOf = (key: string) => say(`option.${unprefixed(key)}`);

function labelled(key: string, choice?: string): string {
  return quote(sayIfKnown(`option.${unprefixed(key)}.${choice}`) ?? labelOf(key));
}

/** The blocks that a message, or one within it, is about. */
export function blocksOf({ args }: Message): number[] {
  const within = Object.values(args).flat().filter(isMessage).flatMap(blocksOf);
  return Array.isArray(args.show) ? [...args.show, ...within] : within;
}
