import { useStdout } from "ink";
import { useEffect, useReducer } from "react";

export function useWindowSize() {
  const { stdout } = useStdout();
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    stdout.on("resize", refresh);
    return () => void stdout.off("resize", refresh);
  }, [stdout]);
  return { columns: stdout.columns || 80, rows: stdout.rows || 24 };
}
