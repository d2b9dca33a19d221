/** Emphasises what stands between **marks**. Only our own words and figures may be passed. */
export function Sentence({ marked }: { marked: string }) {
  return (
    <p class="sentence">
      {marked.split("**").map((part, i) => (i % 2 ? <strong key={i}>{part}</strong> : part))}
    </p>
  );
}
