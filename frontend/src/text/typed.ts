import { text } from ".";

// Numbers as people type them: 1,200.5 in English and 1.200,5 in Portuguese.

const mostValues = 200;
const commaIsDecimal = () => (0.5).toLocaleString(text.locale).includes(",");

/** NaN unless the text is plainly one number. A mark that groups must group by threes. */
export function parseNumber(typed: string): number {
  const english = commaIsDecimal() ? typed.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : typed;
  const plain = /^((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)$/.test(english.trim());
  return plain ? Number(english.replaceAll(",", "")) : Number.NaN;
}

/** For a code, such as -1, rather than an amount. */
export function parseSigned(typed: string): number {
  const digits = typed.trim().replace(/^[-−]/, "");
  return digits === typed.trim() ? parseNumber(digits) : -parseNumber(digits);
}

/** Only money is long enough to need grouping; in a list of counts the mark would separate. */
export const typeNumber = (value: number) =>
  value.toLocaleString(text.locale, { useGrouping: value >= 1e6, maximumSignificantDigits: 12 });

/** Reads "10", "5; 10; 20", "2-20" or "5:50:5". Among whole numbers a comma also separates. Null if it cannot. */
export function parseList(typed: string, whole = false): number[] | null {
  const items = typed
    .replace(/\s*[-–:]\s*/g, ":")
    .split(whole ? /[\s;,]+/ : /,?[\s;]+/)
    .filter(Boolean);
  const values = new Set<number>();
  for (const item of items) {
    const terms = item.split(":").map(parseNumber);
    const [first = 0, last = first, step = 1] = terms;
    const readable = terms.every(whole ? Number.isInteger : Number.isFinite);
    if (!readable || terms.length > 3 || last < first || step <= 0) return null;
    const steps = Math.floor((last - first) / step + 1e-9);
    if (values.size + steps >= mostValues) return null;
    for (let k = 0; k <= steps; k++) values.add(Number((first + k * step).toPrecision(12)));
  }
  return [...values];
}

export function typeList(values: number[]): string {
  const [first = 0, second = 0] = values;
  const step = second - first;
  const even = values.every((value, k) => Math.abs(value - first - k * step) < 1e-9 * step);
  if (values.length < 4 || !even) return values.map(typeNumber).join("; ");
  const ends = [first, values.at(-1) ?? 0];
  return step === 1 ? ends.map(typeNumber).join("-") : [...ends, step].map(typeNumber).join(":");
}
