// The wasm module with books, which also reads pasted ranges.

import instantiate from "../pkg/books/pricer_wasm.js";
import { starter } from "./sources.js";

const WASM = () => new URL("../pkg/books/pricer_wasm_bg.wasm", import.meta.url);

export const startBooks = starter("booksWasm", WASM, instantiate);
