// An entry to bundle, for tests that ask the engine what there is.
export { load } from "../../www/engine/load";
export { catalog } from "../../www/engine/scenario";
