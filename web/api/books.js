// `load-books.js`, bundled.

export * from "../dist/books.js";
