import { useState } from "react";

/** Like `useState`, but the value goes back to `initial` whenever `owner` changes. */
export function useStateFor<T>(owner: unknown, initial: T): [T, (value: T) => void] {
  const [state, setState] = useState({ owner, value: initial });
  return [state.owner === owner ? state.value : initial, (value) => setState({ owner, value })];
}
