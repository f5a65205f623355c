const PATHS = {
  undo: "M8 5 4 9l4 4M4 9h10a5.5 5.5 0 0 1 0 11H9",
  map: "M3.5 6.5 9 4.5l6 2 5.5-2v13l-5.5 2-6-2-5.5 2zM9 4.5v13m6-11v13",
  party: "M12 8a3 3 0 1 1-6 0 3 3 0 0 1 6 0M3 19.5a6 5.5 0 0 1 12 0M15 5.1a3 3 0 0 1 0 5.8m2 3.4a5.5 5.5 0 0 1 4 5.2",
  journal: "M12 6.5C10 5 7 4.5 3.5 5v13c3.5-.5 6.5 0 8.5 1.5 2-1.5 5-2 8.5-1.5V5C17 4.5 14 5 12 6.5v13",
  hint: "M9.5 17c0-3-3.3-3.7-3.3-7.5a5.8 5.8 0 0 1 11.6 0c0 3.8-3.3 4.5-3.3 7.5zm.7 3.3h3.6",
  menu: "M4.5 7h15m-15 5h15m-15 5h15",
  close: "m6 6 12 12M18 6 6 18",
  lock: "M6.5 11h11v8.5h-11zM9 11V8a3 3 0 0 1 6 0v3",
  onward: "M4 12h15m-5-5 5 5-5 5",
  die: "M7 4.5h10A2.5 2.5 0 0 1 19.5 7v10a2.5 2.5 0 0 1-2.5 2.5H7A2.5 2.5 0 0 1 4.5 17V7A2.5 2.5 0 0 1 7 4.5m1.5 4h.5v.5h-.5zm3.25 3.25h.5v.5h-.5zM15 15h.5v.5H15z",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** A road that forks. */
export function Ornament() {
  return (
    <svg className="ornament" viewBox="0 0 132 32" aria-hidden="true">
      <circle cx="5" cy="16" r="3" />
      <path d="M8 16h53" />
      <circle cx="66" cy="16" r="5" />
      <circle cx="66" cy="16" r="1.5" fill="currentColor" />
      <path d="M74 16c22 0 24-11 50-11M74 16c22 0 24 11 50 11" strokeDasharray="0.1 4.5" strokeWidth="1.6" />
    </svg>
  );
}
