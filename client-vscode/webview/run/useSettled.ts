import { useEffect, useState } from 'preact/hooks';

const pauseMs = 100;

/** A value once it has stopped changing. Work for each step that a scrub passes would only hold up the next picture. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pauseMs);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
