import { type ReactNode, type RefObject, useId, useLayoutEffect, useRef } from "react";
import { useTranslator } from "../../hooks/index.js";
import { Button } from "../components/Button.js";
import { Icon } from "../components/Icon.js";
import { type KeyHandler, useKeys } from "../use-keys.js";

interface Props {
  title: string;
  /** Stands beside the title. */
  status?: string;
  /** A large panel fills most of a wide screen, whatever it holds. */
  large?: boolean;
  /** The key that opened it, which closes it too. */
  closeKey?: string;
  onKey?: KeyHandler;
  onClose(): void;
  children: ReactNode;
}

/** Keeps a dialog open while it is mounted. Closing it before it is removed gives the focus back. */
function useModal(dialog: RefObject<HTMLDialogElement | null>): void {
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => element.close();
  }, [dialog]);
}

/** A page that lies over the story or the cover. */
export function Panel({ title, status, large, closeKey, onKey, onClose, children }: Props) {
  const t = useTranslator();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useModal(dialog);
  useKeys((key) => {
    if (key === closeKey) onClose();
    return key === closeKey || onKey?.(key) === true;
  });
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: this is a click outside the panel, and Escape does the same.
    <dialog
      ref={dialog}
      className={large ? "panel large" : "panel"}
      aria-labelledby={id}
      onCancel={onClose}
      onClick={({ target }) => target === dialog.current && onClose()}
    >
      <div className="panel-frame">
        {/* It comes first so that it takes the focus, and the arrows scroll it. */}
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
        <div className="panel-body" tabIndex={0}>
          {children}
        </div>
        <div className="panel-head">
          <h2 id={id}>{title}</h2>
          <bdi className="small muted">{status}</bdi>
          <Button aria-label={t("web.close")} onClick={onClose}>
            <Icon name="close" />
          </Button>
        </div>
      </div>
    </dialog>
  );
}
