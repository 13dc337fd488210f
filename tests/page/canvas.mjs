// Reads a figure as a reader does: its axes from their labels, its curves from the pixels.

/** An init script that notes where each canvas has its text. */
export function noteLabels() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...area) {
      this.canvas.labels = [];
      clearRect.apply(this, area);
    },
    fillText(text, x, y) {
      const at = this.getTransform().transformPoint({ x, y });
      this.canvas.labels?.push({ text: text.replace("−", "-"), x: at.x, y: at.y, align: this.textAlign });
      fillText.call(this, text, x, y);
    },
  });
}

function through([[a, from], [b, to]]) {
  return (value) => from + ((value - a) * (to - from)) / (b - a);
}

/** Functions from a time and a value to canvas pixels. */
export async function axes(canvas) {
  const labels = await canvas.evaluate((element) => element.labels);
  const [across, up] = [[], []];
  let log = false;
  for (let i = 0; i < labels.length; i++) {
    const [{ text, x, y, align }, next] = [labels[i], labels[i + 1]];
    if (!/^-?[\d.]+$/.test(text)) continue;
    if (align === "center") across.push([Number(text), x]);
    else if (text === "10" && /left|start/.test(next?.align) && next.y < y) {
      log = true;
      up.push([Number(labels[++i].text), y]);
    } else up.push([Number(text), y]);
  }
  // The last label of the time axis may have been moved in from the edge.
  const [x, y] = [through([across[0], across.at(-2)]), through([up[0], up.at(-1)])];
  return { x, y: log ? (value) => y(Math.log10(value)) : y, log };
}

/** The centres of all opaque pixels of a colour, given as #rrggbb. */
export const pixelsOf = (canvas, colour) =>
  canvas.evaluate((element, hex) => {
    const wanted = hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
    const { data, width } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const found = [];
    for (let i = 0; i < data.length / 4; i++) {
      if (data[4 * i + 3] > 200 && wanted.every((part, c) => Math.abs(data[4 * i + c] - part) < 16)) {
        found.push([(i % width) + 0.5, Math.floor(i / width) + 0.5]);
      }
    }
    return found;
  }, colour);

/** The colour of an entry of the legend. */
export const colourOf = (page, index, theme = "light") =>
  page
    .locator("#plot .legend .swatch")
    .nth(index)
    .evaluate((swatch, name) => swatch.style.getPropertyValue(`--${name}`), theme);

/** The share of `points` that have one of `others` within `reach`. */
export function covered(points, others, reach) {
  const close = ([x, y]) => others.some(([u, v]) => Math.abs(x - u) <= reach && Math.abs(y - v) <= reach);
  return points.filter(close).length / points.length;
}
