export { Downloads } from "./downloads";
