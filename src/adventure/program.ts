/** How messages name the program that is running. The command of a published game sets this as it starts. */
export const program = {
  /** What the player types to run it. */
  command: "wayfork",
};
