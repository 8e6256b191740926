// The `deep-basket` package. Importing it touches neither the DOM nor the network.

export { PricingError } from "./error.js";
export { load, MODELS } from "./load.js";
export { METHODS } from "./settings.js";
