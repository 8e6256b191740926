// An input for an entry that holds one number, or a list that has its own table.

import { freshId, h, setAttribute, setText } from "../controls/dom.js";
import { fieldFrame, remark, showInput, textInput } from "../controls/field.js";
import { isFront } from "../form/fronts.js";
import { setList, shapeAt, textAt } from "../form/lists.js";
import { pasteInto } from "../paste/target.js";
import { LISTS } from "./kinds.js";

/** @import { Store } from "../element/store.js" */
/** @import { ListPlace } from "../form/lists.js" */

/**
 * A list may be typed into the input as text. Once the user leaves, a word stands for it. A number that is
 * typed over that word sets the list aside.
 * @param {Store} store
 * @param {ListPlace} place
 * @param {Parameters<typeof h>[1]} attributes
 * @param {string} blank What an empty input stands for.
 */
export function numberOrList(store, place, attributes, blank = "") {
  /** What the user has typed since the input got the focus. @type {string | undefined} */
  let typing;
  /** @param {string} text */
  const typed = (text) =>
    store.edit((form) => {
      const holder = place.asset === undefined ? form : form.assets[place.asset];
      if (input.classList.contains("listed")) setList(form, place, text);
      else Object.assign(holder, { [place.list]: text });
      typing = text;
    });
  const blur = () => {
    typing = undefined;
    store.redraw();
  };
  const input = textInput(typed, { blur, ...attributes });

  /** @param {boolean} invalid */
  const draw = (invalid) => {
    const [shape, text] = [shapeAt(store.form, place), textAt(store.form, place)];
    const isListed = isFront(shape) || (shape === "list" && text !== typing);
    input.classList.toggle("listed", isListed);
    const word = LISTS[isFront(shape) ? shape : place.list]?.word ?? shape;
    setAttribute(input, "placeholder", isListed ? word : blank);
    showInput(input, isListed ? "" : text, invalid);
  };
  return { input, draw };
}

/**
 * A labelled field for one of the form's own entries. A list's problems are shown by its table.
 * @param {Store} store
 * @param {ListPlace} place
 * @param {{ label: string, unit: string, below?: Node, blank?: string }} settings
 */
export function listField(store, place, { label, unit, below, blank }) {
  const [suffix, note] = [h("span", { id: freshId(), class: "unit" }), remark()];
  const { input, draw } = numberOrList(
    store,
    place,
    {
      id: freshId(),
      "aria-describedby": `${suffix.id} ${note.node.id}`,
      paste: pasteInto(store, { entry: place.list }),
    },
    blank,
  );
  store.watch(() => {
    const { problems, hints } = store.reading;
    const isNumber = shapeAt(store.form, place) === "number";
    draw(problems.has(place.list));
    setText(suffix, isNumber ? unit : "");
    if (isNumber) note.say(problems.get(place.list), hints.get(place.list));
    else note.say(undefined);
  });
  return fieldFrame(label, input, suffix, below ?? "", note.node);
}
