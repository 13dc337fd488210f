// Translates a page's static text, a run of text with its inline markup at a time.
// The build also uses this, on a DOM of its own, to collect the messages and to write the translated pages.

const INLINE = new Set("a abbr b br cite code dfn em i kbd small span strong sub sup var".split(" "));
/** These hold symbols, so a run needs words outside them to be a message. */
const SYMBOLS = new Set(["code", "sub", "sup", "var"]);
const ATTRIBUTES = ["aria-label", "title", "alt", "placeholder", "label"];
const UNTRANSLATED = "script, style, svg, .still, [translate=no]";

type Translate = (english: string) => string | undefined;

const isText = (node: Node): boolean => node.nodeType === 3;
const asElement = (node: Node): Element | undefined => (node.nodeType === 1 ? (node as Element) : undefined);
const hasWord = (text: string | null): boolean => /[a-z]{2}/i.test(text ?? "");

function isInline(node: Node): boolean {
  return isText(node) || (INLINE.has(asElement(node)?.localName ?? "") && [...node.childNodes].every(isInline));
}

/** A run as a message: its tags stand without their attributes. */
function message(nodes: Iterable<Node>): string {
  const part = (node: Node): string => {
    const name = asElement(node)?.localName;
    return name ? `<${name}>${message(node.childNodes)}</${name}>` : (node.textContent ?? "");
  };
  return [...nodes].map(part).join("");
}

/** The n-th tag of a name becomes the run's n-th element of that name. Any other markup stays text. */
function rebuild(translation: string, run: Node[], page: Document): Node {
  const unused = run.flatMap((node) => (asElement(node) ? [node, ...(node as Element).querySelectorAll("*")] : []));
  const models = new Map((unused as Element[]).map((element) => [element.localName, element]));
  const root = page.createDocumentFragment();
  const open: Node[] = [root];
  for (const part of translation.split(/(<\/?[a-z]+>)/)) {
    const [, closes, name = ""] = /^<(\/?)([a-z]+)>$/.exec(part) ?? [];
    const [parent = root, model] = [open.at(-1), models.get(name)];
    if (model && !closes) {
      const place = unused.findIndex((node) => asElement(node)?.localName === name);
      const element = (place < 0 ? model.cloneNode() : unused.splice(place, 1)[0]) as Element;
      element.remove();
      element.replaceChildren();
      open.push(parent.appendChild(element));
    } else if (closes && asElement(parent)?.localName === name) open.pop();
    else if (part) parent.appendChild(page.createTextNode(part));
  }
  return root;
}

function translateRun(run: Node[], translate: Translate): void {
  const [first, elements] = [run[0], run.flatMap((node) => asElement(node) ?? [])];
  if (!first) return;
  // Links or labels that only stand side by side are messages of their own.
  if (!run.some((node) => isText(node) && hasWord(node.textContent))) {
    for (const element of elements) if (!SYMBOLS.has(element.localName)) translateMarkup(element, translate);
    return;
  }
  for (const element of elements) translateAttributes(element, translate);
  const [, before, english = "", after] = /^( ?)(.*?)( ?)$/s.exec(message(run).replace(/[ \t\r\n]+/g, " ")) ?? [];
  const [translation, page] = [translate(english), first.ownerDocument];
  if (translation === undefined || !page) return;
  const place = page.createTextNode("");
  first.parentNode?.insertBefore(place, first);
  for (const node of run) node.parentNode?.removeChild(node);
  place.replaceWith(rebuild(`${before}${translation}${after}`, run, page));
}

function translateAttributes(element: Element, translate: Translate): void {
  for (const name of element.matches("meta[name=description]") ? ["content"] : ATTRIBUTES) {
    const english = element.getAttribute(name);
    const translation = english && hasWord(english) ? translate(english) : undefined;
    if (translation) element.setAttribute(name, translation);
  }
}

/** Translates all text in an element. `translate` gives undefined for a message that stays as it is. */
export function translateMarkup(element: Element, translate: Translate): void {
  if (element.matches(UNTRANSLATED)) return;
  translateAttributes(element, translate);
  let run: Node[] = [];
  for (const node of [...element.childNodes]) {
    if (isInline(node)) run.push(node);
    else {
      translateRun(run, translate);
      run = [];
      const child = asElement(node);
      if (child) translateMarkup(child, translate);
    }
  }
  translateRun(run, translate);
}
