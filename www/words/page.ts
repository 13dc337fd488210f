// The language of the demo page and of the lesson.
import { english, type Words } from "../words";

export const pageWords: Words = english;
