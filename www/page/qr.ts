import { encode } from "uqr";
import { h, svg } from "../dom";
import { pageWords as words } from "../words/page";

/** Black on white with its quiet zone, in either theme. */
export function qrCode(link: string): Element {
  try {
    const { data, size } = encode(link, { ecc: link.length < 200 ? "M" : "L", border: 4 });
    const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
    const image = {
      class: "qr",
      viewBox: `0 0 ${size} ${size}`,
      role: "img",
      "aria-label": words.say("QR code of the link"),
    };
    return svg(
      "svg",
      image,
      svg("rect", { width: size, height: size, fill: "#fff" }),
      svg("path", { d: modules.join("") }),
    );
  } catch {
    return h("p", { class: "note" }, words.say("This link is too long for a QR code. Share it as text, or as a file."));
  }
}
