// Packages that come without types.
declare module "gifenc";
declare module "pngjs";
declare module "gettext-parser";
