// How the keyboard meets the history: which keys undo and redo, and where a step of typing ends.

/** @import { Store } from "./store.js" */

/**
 * What a key asks for: Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y. On a Mac, Cmd stands for Ctrl.
 * @param {KeyboardEvent} event
 */
export function historyCommand({ key, code, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
  if (!(ctrlKey || metaKey) || altKey || isComposing) return undefined;
  // A layout without Latin letters has its shortcuts where the US layout has them.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace("Key", "");
  if (letter === "Z") return shiftKey ? "redo" : "undo";
  return letter === "Y" && ctrlKey && !shiftKey ? "redo" : undefined;
}

/**
 * The keys typed into one field are one step, and so is one drag of a slider.
 * @param {ShadowRoot} root
 * @param {Store} store
 */
export function followUndoInput(root, store) {
  /** @param {string} type @param {(event: any) => void} listener */
  const on = (type, listener) =>
    root.addEventListener(type, listener, { capture: true, signal: store.lifetime });
  /** @param {Event} event @param {"undo" | "redo"} command */
  const carryOut = (event, command) => {
    event.preventDefault();
    store[command]();
  };

  on("keydown", (event) => {
    const command = historyCommand(event);
    if (command) carryOut(event, command);
  });
  on("beforeinput", (event) => {
    const { inputType, target } = event;
    // The browser's own Edit menu knows only the text of one field.
    if (inputType === "historyUndo") carryOut(event, "undo");
    else if (inputType === "historyRedo") carryOut(event, "redo");
    else if (inputType === "insertFromPaste" || target.selectionStart !== target.selectionEnd)
      store.endStep();
  });
  on("input", (event) => store.noteInput(event));
  on("change", ({ target }) => target.type === "range" && store.endStep());
  on("focusout", () => store.endStep());
}
