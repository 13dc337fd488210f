// What a printed page says, read from its PDF.
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

/** Prints `page` on A4, and returns each piece of text with its size and place in points. */
export async function printed(page, options) {
  const margin = { top: "2cm", right: "2cm", bottom: "2cm", left: "2cm" };
  const data = new Uint8Array(await page.pdf({ format: "A4", margin, ...options }));
  const pdf = await getDocument({ data, verbosity: 0 }).promise;
  const pieces = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const sheet = await pdf.getPage(number);
    for (const { str: text, transform, width } of (await sheet.getTextContent()).items) {
      const [a, b, , , left] = transform;
      const roomToTheRight = sheet.view[2] - left - (b === 0 ? width : 0);
      if (text.trim()) pieces.push({ text, size: Math.hypot(a, b), roomToTheRight });
    }
  }
  await pdf.destroy();
  return { pieces, text: pieces.map(({ text }) => text).join(" ") };
}
