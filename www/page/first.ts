// Runs before the first paint. The page's markup holds the opening screen, which a link to another scenario must not show.
import { goToTranslatedPage } from "../words/reader";

const page = document.documentElement;
page.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
if (location.search || location.hash) page.dataset.other = "";
goToTranslatedPage();
