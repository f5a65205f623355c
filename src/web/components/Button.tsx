import type { ComponentProps } from "react";

type Props = ComponentProps<"button"> & { kind?: "primary" | "outlined" | "plain" };

export function Button({ kind = "plain", ...props }: Props) {
  return <button type="button" className={`button ${kind}`} {...props} />;
}
