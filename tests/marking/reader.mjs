// The reader of hand-ins with the core that it asks, bundled together by hand-ins.test.mjs.
import { load } from "../../www/engine/load";
import { readHandIns } from "../../www/marking/hand-ins";
import { english } from "../../www/words";

export const read = (sources) => load().then(() => readHandIns(sources, english));
