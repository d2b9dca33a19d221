import { useEffect, useState } from "preact/hooks";

/** Asks the server whenever the key changes, and keeps the last answer until the next. A null key asks nothing. */
export function useAnswer<T>(
  key: string | null,
  askServer: () => Promise<T>,
  delay = 0,
): { value?: T; error?: Error } {
  const [answer, setAnswer] = useState<{ value?: T; error?: Error }>({});
  useEffect(() => {
    if (key === null) return setAnswer({});
    let current = true;
    const asking = setTimeout(
      () =>
        askServer().then(
          (value) => current && setAnswer({ value }),
          (error: Error) => current && setAnswer({ error }),
        ),
      delay,
    );
    return () => {
      current = false;
      clearTimeout(asking);
    };
  }, [key]);
  return answer;
}
