// Other people's programs, in which the host tests try Steadyline. Each is installed when it is first asked for.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { applications, browser, chromium, debianPackages, isDebian, python } from "./setup.mjs";
import { output, root, run, Stop, say, which } from "./shell.mjs";

/** The Debian packages of each program. */
const PROGRAMS = {
  // The extra packages have svg.sty.
  pdflatex: ["texlive-latex-extra"],
  inkscape: ["inkscape"],
  pdftotext: ["poppler-utils"],
  soffice: ["libreoffice-calc-nogui", "libreoffice-draw-nogui"],
  Xvfb: ["xvfb"],
  "chromium-headless-shell": ["chromium-headless-shell"],
};
const WEBKIT = ["libwebkit2gtk-4.1-0", "fonts-dejavu-core"];
/** Debian has neither, so they come from conda-forge. */
const CONDA = { quarto: "1.9.38", mdbook: "0.5.2" };

/** Whether Debian's packages provide a program, and may lack a part of it. @param {string} name */
const comesFromDebian = (name) => !which(name) || (isDebian() && which(name) === `/usr/bin/${name}`);

/** The path of a program. @param {keyof typeof PROGRAMS} name */
export function program(name) {
  if (comesFromDebian(name)) debianPackages(PROGRAMS[name], `Install ${name}, and put it on PATH.`);
  return which(name) ?? name;
}

export function firefox() {
  const elsewhere = applications({
    mac: ["Firefox.app/Contents/MacOS/firefox"],
    windows: ["Mozilla Firefox/firefox.exe"],
  });
  return browser("FIREFOX", ["firefox-esr", "firefox"], elsewhere, "firefox-esr");
}

/** WebKitGTK's own small browser, which is not on PATH. */
export function webkit() {
  if (process.env.WEBKIT) return process.env.WEBKIT;
  const advice = "Install WebKitGTK, and set WEBKIT to the path of its MiniBrowser.";
  debianPackages(WEBKIT, advice);
  const path = output("dpkg-query", ["--listfiles", "libwebkit2gtk-4.1-0"]).match(/^.*\/MiniBrowser$/m)?.[0];
  if (!path) throw new Stop(advice);
  return path;
}

/** The Python that has JupyterLab and pandoc. */
export const jupyterPython = () => python("jupyter-python", "tests/hosts/requirements.txt");

/** The Python that has MkDocs and Sphinx. */
export const notesPython = () => python("hosts-python", "examples/requirements.txt");

/**
 * The program and arguments that run one of these: from PATH, or else in a private environment.
 * @type {(name: keyof typeof CONDA, args: string[]) => [string, string[]]}
 */
export function fromConda(name, args) {
  if (which(name)) return [name, args];
  const [manager, home] = [which("micromamba", "mamba", "conda"), join(root, "build", "conda")];
  if (!manager) throw new Stop(`Install ${name}, or micromamba to fetch it, and put it on PATH.`);
  if (!existsSync(join(home, "bin", name))) {
    const packages = Object.entries(CONDA).map((entry) => entry.join("="));
    say(`installing ${packages.join(" and ")} from conda-forge into build/conda`);
    run(manager, ["create", "--quiet", "--yes", "--prefix", home, "--channel", "conda-forge", ...packages]);
  }
  return [manager, ["run", "--prefix", home, name, ...args]];
}

export function installHosts() {
  // One call of apt is much quicker than one for each program.
  if (isDebian()) {
    const missing = Object.entries(PROGRAMS).filter(([name]) => comesFromDebian(name));
    debianPackages([...missing.flatMap(([, packages]) => packages), ...WEBKIT], "Install them by hand.");
  }
  chromium();
  firefox();
  jupyterPython();
  notesPython();
  fromConda("quarto", []);
  fromConda("mdbook", []);
}
