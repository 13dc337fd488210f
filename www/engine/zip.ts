// The zip library fills large tables as it starts. Importing this file on demand keeps that out of a figure's start,
// and naming the parts here lets the bundler drop the others.
export { Zip, ZipDeflate } from "fflate";
