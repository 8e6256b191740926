// Light, dark or the system's choice, remembered in this browser. The element inherits it.

const KEY = "deep-basket-theme";

/** @param {HTMLSelectElement} select Its values are those of `color-scheme`. */
export function followTheme(select) {
  const apply = () => document.documentElement.style.setProperty("color-scheme", select.value);
  select.addEventListener("change", apply);
  try {
    select.value = localStorage.getItem(KEY) ?? select.value;
    select.addEventListener("change", () => localStorage.setItem(KEY, select.value));
  } catch {
    // Storage is blocked, so the choice lasts for this visit only.
  }
  apply();
}
